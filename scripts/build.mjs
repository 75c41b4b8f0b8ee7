// Compiles the package, after installing from the lock file if that has not been done yet.
// Everything goes to stderr, because `npm pack --json` reads this script's stdout.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import process from 'node:process';

function run(command, args, shell = false) {
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

const compiler = 'node_modules/typescript/bin/tsc';
if (![compiler, 'node_modules/jest'].every(existsSync)) {
  const flags = ['--include=dev', '--ignore-scripts', '--global=false', '--dry-run=false'];
  run('npm', ['ci', ...flags], process.platform === 'win32');
}
// The output of a source that has gone would hide a folder of its name, and be packed.
for (const path of existsSync('dist') ? readdirSync('dist', { recursive: true }) : []) {
  const stem = /^(.*)\.(js|d\.ts)$/.exec(path)?.[1];
  if (stem && !existsSync(`${stem}.ts`)) rmSync(`dist/${path}`);
}
run(process.execPath, [compiler]);
chmodSync('dist/cli/main.js', 0o755);
