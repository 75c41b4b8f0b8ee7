/** Starting checkers so that none of them, and nothing that they start, outlives the run. */
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { InputError } from '../../spec/errors';

export type Child = ChildProcessWithoutNullStreams;

/** Every descendant inherits this, which finds those that left their process group. */
const MARK = { name: 'SESSIONCHECK_RUN', value: randomUUID() };
const running = new Set<Child>();
let environment: NodeJS.ProcessEnv | undefined;

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has gone already.
  }
}

export function killTree(child: Child): void {
  if (!running.delete(child) || child.pid === undefined) return;
  kill(process.platform === 'win32' ? child.pid : -child.pid);
}

function isMarked(pid: string): boolean {
  try {
    return readFileSync(`/proc/${pid}/environ`, 'latin1').includes(`${MARK.name}=${MARK.value}`);
  } catch {
    return false;
  }
}

export function killAll(): void {
  running.forEach(killTree);
  if (!environment || !existsSync('/proc/self')) return;
  for (const pid of readdirSync('/proc')) if (/^\d+$/.test(pid) && isMarked(pid)) kill(Number(pid));
}

/** Starts a command in a process group of its own. `onEnd` is called once its output has all been read. */
export function start(
  [command, ...args]: readonly string[],
  cwd: string,
  onEnd: (ending: Ending) => void,
): Child {
  if (!environment) process.on('exit', killAll);
  environment ??= { ...process.env, [MARK.name]: MARK.value };
  const child = spawn(command, args, { cwd, env: environment, detached: process.platform !== 'win32' });
  running.add(child);
  child.on('error', (error: NodeJS.ErrnoException) => {
    const cause =
      { ENOENT: 'no such command', EACCES: 'it is not executable' }[error.code ?? ''] ?? error.message;
    onEnd({ error: new InputError(`cannot start ${command}: ${cause}`) });
  });
  child.on('exit', () => {
    killTree(child);
    // A descendant in another group may hold the pipes open for ever.
    const timer = setTimeout(
      () => setImmediate(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy())),
      500,
    );
    child.on('close', () => clearTimeout(timer));
  });
  child.on('close', (code, signal) => onEnd({ code, signal }));
  child.stdin.on('error', () => undefined);
  child.stdout.setEncoding('utf8');
  child.stderr.setEncoding('utf8');
  return child;
}

export interface Ending {
  readonly error?: InputError;
  readonly code?: number | null;
  readonly signal?: string | null;
}

export const describeEnding = ({ code, signal }: Ending): string =>
  signal ? `was killed by ${signal}` : `exited with code ${code}`;

/** Calls back after `ms`, but only once output that is already waiting has been read. Returns a canceller. */
export function deadline(ms: number, expire: () => void): () => void {
  let timer = setTimeout(() => (timer = setTimeout(expire, 5)), ms);
  return () => clearTimeout(timer);
}

/** The start and the end of a stream, however much passes through it. */
export class Transcript {
  private start = '';
  private end = '';

  constructor(private readonly most: number) {}

  add(chunk: string): void {
    if (this.start.length < this.most) this.start += chunk;
    else this.end = (this.end + chunk).slice(-this.most);
  }

  get text(): string {
    return this.start + this.end;
  }
}
