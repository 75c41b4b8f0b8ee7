/**
 * Pipes like those that a shell gives a command. Node's own are sockets, on which a checker cannot open
 * /dev/stdin or /dev/stderr.
 */
import { spawnSync } from 'node:child_process';
import { constants, openSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { times } from '../../spec/lists';
import { temporaryFolder } from './temporary-folders';

/** Node cannot make a pipe itself, so one call of mkfifo makes this many. */
const BATCH = 12;

const unused: string[] = [];
let folder: string | undefined;
let made = 0;
let isAvailable = process.platform !== 'win32';

/** The file descriptors of the two ends. */
export interface Pipe {
  readonly reading: number;
  readonly writing: number;
  /** Lets it be used again. No process may have either end open any more. */
  release(): void;
}

function makeBatch(): void {
  const parent = (folder ??= temporaryFolder(tmpdir()));
  const paths = times(BATCH, () => join(parent, String(made++)));
  isAvailable = spawnSync('mkfifo', paths).status === 0;
  if (isAvailable) unused.push(...paths);
}

/** Undefined on a system without named pipes. */
export function openPipe(): Pipe | undefined {
  if (isAvailable && unused.length === 0) makeBatch();
  const path = unused.pop();
  if (path === undefined) return undefined;
  // Without O_NONBLOCK, the first end to be opened would wait for the other.
  const reading = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const writing = openSync(path, constants.O_WRONLY);
  return { reading, writing, release: () => void unused.push(path) };
}
