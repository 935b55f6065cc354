const { spawnSync } = require('node:child_process');
const { join } = require('node:path');

/** Brings a target of scripts/build.js up to date. In watch mode this happens before every run. */
function build(target) {
  const script = join(__dirname, '..', '..', '..', 'scripts', 'build.js');
  const { status } = spawnSync(process.execPath, [script, target], {
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (status !== 0) throw new Error(`The build of "${target}" failed; its output is above.`);
}

module.exports = { build };
