/** What a served run costs beyond the checker's own time, and how its memory grows. */
import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { shellCommand } from '../conformance/connect/command-line';
import { batchSize } from '../conformance/run/batches';
import type { Question } from '../spec/question';
import { toJson } from '../spec/syntax/render';

const CLI = join(__dirname, '..', 'cli', 'main.js');
/** The interpreter itself: a version manager's wrapper would add its own time to each start. */
const PYTHON = spawnSync('python3', ['-c', 'import sys; print(sys.executable)'], {
  encoding: 'utf8',
}).stdout?.trim();
export const CHECKER = [PYTHON || 'python3', join(__dirname, '..', '..', 'examples', 'python', 'checker.py')];

const optionsFor = (runs: number): string[] => [
  '--serve',
  shellCommand(CHECKER),
  '--seed',
  'bench',
  '--runs',
  `${runs}`,
];

/** The requests of a run, each with its newline. */
export function requestsOf(runs: number): string[] {
  const { stdout } = spawnSync(process.execPath, [CLI, 'cases', ...optionsFor(runs)], {
    encoding: 'utf8',
    maxBuffer: 1 << 29,
  });
  return stdout
    .trimEnd()
    .split('\n')
    .map((line, index) => {
      const { relation, left, right } = JSON.parse(line) as Question;
      return `${toJson({ id: index + 1, relation, left, right })}\n`;
    });
}

/** Starts a process as often as a run does. */
export async function bareServedLoop(requests: readonly string[]): Promise<void> {
  for (let [index, start] = [0, 0]; start < requests.length; index++) {
    const end = start + batchSize(index, true);
    await askOneProcess(requests.slice(start, end));
    start = end;
  }
}

/** Sends each request once the last has its reply, and does nothing else. */
async function askOneProcess(requests: readonly string[]): Promise<void> {
  const child = spawn(CHECKER[0], CHECKER.slice(1), { stdio: ['pipe', 'pipe', 'inherit'] });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  for (const request of requests) {
    child.stdin.write(request);
    if ((await replies.next()).done) throw new Error('the Python example ended early');
  }
  child.stdin.end();
}

/** The arguments of a whole run with one job. */
export const servedRun = (runs: number): string[] => [CLI, 'test', ...optionsFor(runs), '--jobs', '1'];
