/** Whole commands of this build against those of an older one, and a faulty checker against a right one. The two take turns. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { wholeNumber } from '../cli/arguments';
import { shellCommand } from '../conformance/connect/command-line';
import { table } from '../reports/text';
import { CHECKER } from './served';

const ROOT = join(__dirname, '..', '..');
/** One changed line each in the Python example. */
const FAULTS = {
  'assumes by the left alone': ['(id(t), id(u))', 'id(t)'],
  'sends as it receives': ['lefts if t["kind"] == "send" else rights', 'rights'],
};

interface Timed {
  readonly root: string;
  readonly args: readonly string[];
  readonly status: number;
}

function secondsOf({ root, args, status }: Timed, cwd: string): number {
  const began = performance.now();
  const run = spawnSync(process.execPath, [join(root, 'dist', 'cli', 'main.js'), ...args], {
    cwd,
    stdio: 'ignore',
  });
  if (run.status !== status) throw new Error(`${args.join(' ')} exited with ${run.status}`);
  return (performance.now() - began) / 1000;
}

function main(older: string | undefined, { rounds }: { rounds: number }): void {
  const folder = mkdtempSync(join(tmpdir(), 'sessioncheck-bench-'));
  const rows: string[][] = [];
  function compare(what: string, pair: readonly [Timed, Timed]): void {
    const samples: number[][] = [[], []];
    for (let round = 1; round <= rounds; round++)
      pair.forEach((timed, at) =>
        samples[at].push(secondsOf({ ...timed, args: [...timed.args, '--seed', `${round}`] }, folder)),
      );
    const [ours, theirs] = samples.map((seconds) => seconds.sort((one, other) => one - other)[rounds >> 1]);
    rows.push([what, ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2)]);
  }
  const serving = (file: string): string[] => ['test', '--serve', shellCommand([CHECKER[0], file])];
  const right = { root: ROOT, args: serving(CHECKER[1]), status: 0 };
  try {
    for (const [name, [before, after]] of Object.entries(FAULTS)) {
      const file = join(folder, 'faulty.py');
      writeFileSync(file, readFileSync(CHECKER[1], 'utf8').replaceAll(before, after));
      compare(`a checker that ${name} / a right one`, [
        { root: ROOT, args: serving(file), status: 1 },
        right,
      ]);
    }
    for (const args of older ? [['cases'], right.args, ['claims'], ['demo']] : [])
      compare(`${args[0]} / the older build`, [
        { root: ROOT, args, status: 0 },
        { root: resolve(older ?? ''), args, status: 0 },
      ]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(table(['what / yardstick', 'seconds', 'yardstick', 'ratio'], rows));
}

new Command()
  .argument('[older]', 'a built checkout of an older commit')
  .option('--rounds <n>', 'the median is of so many seeds', wholeNumber(1), 3)
  .action(main)
  .parse();
