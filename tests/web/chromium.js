const { accessSync, constants } = require('node:fs');
const { delimiter, join } = require('node:path');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
/** Chromium without its windows. It opens a page at a fraction of the cost. */
const HEADLESS_SHELLS = ['chromium-headless-shell', 'chrome-headless-shell'];

/** These keep Chromium from calling home: it talks to the service under test and nothing else. */
const FLAGS = [
  ...['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync'],
  ...['--disable-background-networking', '--disable-component-update'],
];

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The browser that CHROMIUM_PATH names, or else one on the PATH; undefined if there is none. */
function findChromium({ shell = true } = {}) {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const names = shell ? [...HEADLESS_SHELLS, ...NAMES] : NAMES;
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
}

/** `{ shell: false }` asks for the whole browser, as users have it. */
function launchOptions(choice) {
  const executablePath = findChromium(choice);
  if (!executablePath) throw new Error('No Chromium was found on the PATH, or at CHROMIUM_PATH.');
  return { executablePath, args: FLAGS };
}

/** In CI a missing browser is a failure, and never a reason to test less. */
function leavesOutBrowserTests() {
  return !findChromium() && process.env.CI !== 'true';
}

module.exports = { launchOptions, leavesOutBrowserTests };
