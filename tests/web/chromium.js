const { accessSync, constants } = require('node:fs');
const { delimiter, join } = require('node:path');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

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
function findChromium() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
}

function launchOptions() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium was found on the PATH, or at CHROMIUM_PATH.');
  return { executablePath, args: FLAGS };
}

/** In CI a missing browser is a failure, and never a reason to test less. */
function leavesOutBrowserTests() {
  return !findChromium() && process.env.CI !== 'true';
}

module.exports = { launchOptions, leavesOutBrowserTests };
