/** The tuned checker and a served run against their yardsticks. Each figure is a ratio of two times from this one run. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { FAMILIES, FAMILY_RELATION, superRecursive } from '../generators/listed/growing-pairs';
import { seededRandom } from '../generators/random/seeds';
import { decide } from '../relations/operations/verdicts';
import { table } from '../reports/text';
import { times } from '../spec/lists';
import { printTerm } from '../spec/syntax/print';
import { readType } from '../spec/syntax/read';
import { number } from '../spec/syntax/wording';
import { bareServedLoop, requestsOf, servedRun } from './served';

const CLI = join(__dirname, '..', 'cli', 'main.js');
const PEER_TIMEOUT_MS = 30_000;
const SERVED_RUNS = 20_000;
const rows: string[][] = [];

/** The median of `count` runs, in milliseconds. Short tasks are warmed up and timed by tinybench. */
async function median(work: () => unknown, count?: number): Promise<number> {
  if (count === undefined) {
    const { Bench } = await import('tinybench');
    const [{ result }] = await new Bench({ time: 1000 }).add('task', () => void work()).run();
    return 'latency' in result ? result.latency.p50 : NaN;
  }
  const samples: number[] = [];
  while (samples.length < count) {
    globalThis.gc?.();
    const began = performance.now();
    await work();
    samples.push(performance.now() - began);
  }
  return samples.sort((one, other) => one - other)[count >> 1];
}

function record(what: string, ms: number, yardstickMs: number, target: string, bound = ''): void {
  const shown = (value: number): string => (value < 100 ? value.toPrecision(3) : number(Math.round(value)));
  rows.push([what, bound + shown(ms), shown(yardstickMs), bound + shown(ms / yardstickMs), target]);
}

/** Runs node, and gives its standard error. */
function succeeded(args: readonly string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`a run that should pass did not:\n${stdout}${stderr}`);
  return stderr;
}

function fromText(left: string, right = left): void {
  if (!decide({ relation: FAMILY_RELATION, left: readType(left), right: readType(right) }))
    throw new Error('a wrong verdict');
}

const wide = (messages: number): string => times(messages, (index) => `!m${index}`).join(' + ');
const deep = (messages: number): string => `${'!a.?b.'.repeat(messages / 2)}end`;
const loop = (states: number): string => `rec x. ${'!a.'.repeat(states)}x`;

/** Each equation leads to ten others. */
const equations = (count: number): string =>
  times(
    count,
    (state) =>
      `S${state} = ${times(10, (step) => `!m${step}.S${(7 * state + step + 1) % count}`).join(' + ')}`,
  ).join('\n');

async function againstPeer(tool: string, folder: string): Promise<void> {
  const types = {
    'super-recursive, k = 30': superRecursive(30, 'send'),
    'random, 1,500 messages': FAMILIES.arbitrary(seededRandom('bench'), 1500).left,
  };
  const file = join(folder, 'type.txt');
  const timeOf = (mode: string, text: string): Promise<number> => {
    writeFileSync(file, text);
    let hasTimedOut = false;
    return median(() => {
      if (hasTimedOut) return;
      const run = spawnSync(tool, [mode, file, file], {
        cwd: folder,
        timeout: PEER_TIMEOUT_MS,
        encoding: 'utf8',
      });
      hasTimedOut = run.signal !== null;
      if (!hasTimedOut && !run.stdout?.includes('True')) throw new Error(`${tool} ${mode} gave no verdict`);
    }, 3).then((ms) => (hasTimedOut ? PEER_TIMEOUT_MS : ms));
  };
  for (const [name, type] of Object.entries(types)) {
    const text = printTerm(type, 'bracket');
    const tuned = await median(() => fromText(text));
    for (const [mode, target] of [
      ['-K', '≥ 1,000'],
      ['-G', '≥ 100'],
    ]) {
      const ms = await timeOf(mode, text);
      record(
        `paper's tool ${mode} / tuned: ${name}`,
        ms - (await timeOf(mode, 'end')),
        tuned,
        target,
        ms === PEER_TIMEOUT_MS ? '> ' : '',
      );
    }
  }
}

/** The child reports its own peak, so that nothing of this process counts. */
function peakMegabytesOf(args: readonly string[]): number {
  const script = `if (require('worker_threads').isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS)); require(process.argv[1])`;
  return (
    Number(
      succeeded(['-e', script, ...args])
        .trim()
        .split('\n')
        .at(-1),
    ) / 1024
  );
}

function peakMegabytes(text: string, folder: string): number {
  const file = join(folder, 'large.txt');
  writeFileSync(file, text);
  return peakMegabytesOf([CLI, 'check', file, file]);
}

async function servedRuns(isLong: boolean): Promise<void> {
  const requests = requestsOf(SERVED_RUNS);
  record(
    '20,000 served cases with one job / a bare loop',
    await median(() => succeeded(servedRun(SERVED_RUNS)), 5),
    await median(() => bareServedLoop(requests), 5),
    '≤ 1.5',
  );
  if (isLong)
    record(
      'a million served cases / a tenth of them: peak MB',
      peakMegabytesOf(servedRun(1e6)),
      peakMegabytesOf(servedRun(1e5)),
      'near 1',
    );
}

async function millionMessages(folder: string): Promise<void> {
  const json = printTerm(readType(wide(1e6)), 'json');
  const parsing = await median(() => [JSON.parse(json), JSON.parse(json)], 5);
  for (const [name, shape] of Object.entries({ wide, deep })) {
    const [large, small] = [shape(1e6), shape(1e5)];
    const ms = await median(() => fromText(large), 5);
    record(`a million ${name} / JSON.parse of the wide pair`, ms, parsing, '≤ 3');
    record(`a million ${name} / a tenth of it`, ms, await median(() => fromText(small), 11), '≤ 12');
    record(`a million ${name}: peak MB / 1 GB`, peakMegabytes(large, folder), 1024, '< 1');
  }
}

async function manyEquations(folder: string): Promise<void> {
  const [large, small, tiny] = [100_000, 10_000, 1000].map(equations);
  const ms = await median(() => fromText(small), 11);
  record('10,000 equations / a tenth of them', ms, await median(() => fromText(tiny)), '≤ 12');
  record('100,000 equations / a tenth of them', await median(() => fromText(large), 5), ms, '≤ 12');
  const idle = peakMegabytes('end', folder);
  record(
    '100,000 equations / a tenth of them: MB past start-up',
    peakMegabytes(large, folder) - idle,
    peakMegabytes(small, folder) - idle,
    'near 10',
  );
}

/** Walks the product of two loops with a byte for each pair. */
function bareLoop(rowCount: number, columns: number): number {
  const [down, across] = [rowCount, columns].map((size) =>
    Int32Array.from({ length: size }, (_, state) => (state + 1) % size),
  );
  const seen = new Uint8Array(rowCount * columns);
  let pairs = 0;
  for (
    let row = 0, column = 0;
    seen[row * columns + column] === 0;
    row = down[row], column = across[column], pairs++
  )
    seen[row * columns + column] = 1;
  return pairs;
}

async function main({ peer, long = false }: { peer?: string; long?: boolean }): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'sessioncheck-bench-'));
  try {
    const node = (args: string[]): Promise<number> => median(() => spawnSync(process.execPath, args), 31);
    record(
      'sessioncheck check / node -e 0',
      await node([CLI, 'check', '!a', '!a + !b']),
      await node(['-e', '0']),
      '≤ 2',
    );
    await servedRuns(long);
    if (peer) await againstPeer(peer, folder);
    const [one, other] = [loop(3000), loop(3001)];
    record(
      'loops of 3,000 and 3,001 / a bare loop',
      await median(() => fromText(one, other), 9),
      await median(() => bareLoop(3000, 3001), 9),
      '≤ 3',
    );
    await millionMessages(folder);
    await manyEquations(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(table(['what / yardstick', 'ms', 'yardstick', 'ratio', 'target'], rows));
}

void new Command()
  .option('--peer <path>', "the absolute path of the paper's own Checker")
  .option('--long', 'also measure the memory of a run of a million cases')
  .action(main)
  .parseAsync();
