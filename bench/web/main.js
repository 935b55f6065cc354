// Zoom and pan on a plan of 300 calls, in real Chromium. Run `npm run build` first.
