/** Starting checkers so that none of them, and nothing that they start, outlives the run. */
import type { ChildProcess } from 'node:child_process';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { InputError } from '../../spec/errors';
import type { Pipe } from './pipes';
import { openPipe } from './pipes';

/** After a process has exited, others may still pass its output on, as `tee` does. They get this long. */
export const DRAIN_MS = 2000;

export interface Launch {
  readonly cwd: string;
  /** Without it, standard input is empty. */
  readonly takesInput?: boolean;
  readonly drainMs?: number;
  onOutput(stream: 'stdout' | 'stderr', chunk: string): void;
  /** Called once, when all its output has been read. */
  onEnd(ending: Ending): void;
}

export interface Child {
  write(text: string): void;
  hasExited(): boolean;
  /** Kills it, with all that it started. */
  kill(): void;
}

/** Every descendant inherits this, which finds those that left their process group. */
const MARK = { name: 'SESSIONCHECK_RUN', value: randomUUID() };
const running = new Set<ChildProcess>();
let environment: NodeJS.ProcessEnv | undefined;

function killProcess(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has gone already.
  }
}

function killTree(child: ChildProcess): void {
  if (!running.delete(child) || child.pid === undefined) return;
  killProcess(process.platform === 'win32' ? child.pid : -child.pid);
}

function isMarked(pid: string): boolean {
  try {
    return readFileSync(`/proc/${pid}/environ`, 'latin1').includes(`${MARK.name}=${MARK.value}`);
  } catch {
    return false;
  }
}

function killAll(): void {
  running.forEach(killTree);
  if (!environment || !existsSync('/proc/self')) return;
  for (const pid of readdirSync('/proc')) if (/^\d+$/.test(pid) && isMarked(pid)) killProcess(Number(pid));
}

interface Spawned {
  readonly child: ChildProcess;
  readonly stdin: Writable | null;
  readonly stdout: Readable;
  readonly stderr: Readable;
}

function readerOf(pipe: Pipe): Readable {
  const reader = new Socket({ fd: pipe.reading, writable: false });
  // It comes to its end only when no process can write to it any more.
  return reader.on('close', () => reader.readableEnded && pipe.release());
}

function spawnWithPipes([command, ...args]: readonly string[], { cwd, takesInput }: Launch): Spawned {
  if (!environment) process.prependListener('exit', killAll);
  environment ??= { ...process.env, [MARK.name]: MARK.value };
  const [input, output, errors] = [takesInput ? openPipe() : undefined, openPipe(), openPipe()];
  const theirEnds = [input?.reading, output?.writing, errors?.writing];
  const stdin = input && new Socket({ fd: input.writing, readable: false });
  const [stdout, stderr] = [output, errors].map((pipe) => pipe && readerOf(pipe));
  try {
    const child = spawn(command, args, {
      cwd,
      env: environment,
      detached: process.platform !== 'win32',
      stdio: theirEnds.map((end, index) => end ?? (index === 0 && !takesInput ? 'ignore' : 'pipe')),
    });
    return {
      child,
      stdin: stdin ?? child.stdin,
      stdout: stdout ?? (child.stdout as Readable),
      stderr: stderr ?? (child.stderr as Readable),
    };
  } catch (error) {
    for (const stream of [stdin, stdout, stderr]) stream?.destroy();
    throw error;
  } finally {
    for (const end of theirEnds) if (end !== undefined) closeSync(end);
  }
}

function startError(command: string, { code = '', message }: NodeJS.ErrnoException): InputError {
  const cause = { ENOENT: 'no such command', EACCES: 'it is not executable' }[code] ?? message;
  return new InputError(`cannot start ${command}: ${cause}`);
}

/** Starts a command in a process group of its own. */
export function start(words: readonly string[], launch: Launch): Child {
  const { child, stdin, ...outputs } = spawnWithPipes(words, launch);
  running.add(child);
  stdin?.on('error', () => undefined);
  const allRead = Promise.all(
    (['stdout', 'stderr'] as const).map((name) => {
      outputs[name].setEncoding('utf8').on('data', (chunk: string) => launch.onOutput(name, chunk));
      return new Promise((resolve) => outputs[name].on('close', resolve));
    }),
  );
  function kill(): void {
    killTree(child);
    // A descendant in another group may hold the pipes open for ever.
    for (const stream of [stdin, outputs.stdout, outputs.stderr]) stream?.destroy();
  }
  async function end(ending: Ending): Promise<void> {
    let leftOutputOpen = false;
    const cancel = deadline(launch.drainMs ?? DRAIN_MS, () => {
      leftOutputOpen = true;
      kill();
    });
    await allRead;
    cancel();
    kill();
    launch.onEnd({ ...ending, leftOutputOpen });
  }
  child.on('error', (error) => void end({ error: startError(words[0], error) }));
  child.on('exit', (code, signal) => void end({ code, signal }));
  return {
    write: (text) => void stdin?.write(text),
    hasExited: () => child.exitCode !== null || child.signalCode !== null,
    kill,
  };
}

export interface Ending {
  readonly error?: InputError;
  readonly code?: number | null;
  readonly signal?: string | null;
  /** Something that it started still held its output open when the time for that ran out. */
  readonly leftOutputOpen?: boolean;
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
