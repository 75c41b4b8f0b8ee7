// Compiles the package, after installing from the lock file if that has not been done yet.
// With --to-run, a fresh checkout gets only what it needs to run: no development tools, and no type declarations.
// Everything goes to stderr, because `npm pack --json` reads this script's stdout.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import process from 'node:process';

const COMPILER = 'node_modules/typescript/bin/tsc';

function run(command, args, shell = false) {
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

function install(which) {
  console.error('Installing the dependencies…');
  const flags = [which, '--ignore-scripts', '--global=false', '--dry-run=false', '--no-audit', '--no-fund'];
  run('npm', ['ci', ...flags], process.platform === 'win32');
}

async function buildToRun() {
  if (!existsSync('node_modules/esbuild')) install('--omit=dev');
  const { build } = await import('esbuild');
  const { include } = JSON.parse(readFileSync('tsconfig.json', 'utf8'));
  rmSync('dist', { recursive: true, force: true });
  await build({
    entryPoints: ['package.json', ...include.map((path) => (path.includes('.') ? path : `${path}/**/*.ts`))],
    loader: { '.json': 'copy' },
    outbase: '.',
    outdir: 'dist',
    platform: 'node',
    format: 'cjs',
    supported: { 'dynamic-import': false },
  });
}

function buildWhole() {
  if (!hasTools) install('--include=dev');
  // The output of a source that has gone would hide a folder of its name, and be packed.
  for (const path of existsSync('dist') ? readdirSync('dist', { recursive: true }) : []) {
    const stem = /^(.*)\.(js|d\.ts)$/.exec(path)?.[1];
    if (stem && !existsSync(`${stem}.ts`)) rmSync(`dist/${path}`);
  }
  run(process.execPath, [COMPILER]);
}

const hasTools = [COMPILER, 'node_modules/jest'].every(existsSync);
if (process.argv.includes('--to-run') && !hasTools) await buildToRun();
else buildWhole();
chmodSync('dist/cli/main.js', 0o755);
