/**
 * Pipes like those that a shell gives a command. Node's own are sockets, on which a checker cannot open
 * /dev/stdin or /dev/stderr.
 */
import { spawnSync } from 'node:child_process';
import { constants, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { times } from '../../spec/lists';
import { temporaryFolder } from './temporary-folders';

/** Node cannot make a pipe itself, so one call of mkfifo makes this many. */
const BATCH = 96;

const unused: string[] = [];
let folder: string | undefined;
let isAvailable = process.platform !== 'win32';

/** The file descriptors of the two ends. */
export interface Pipe {
  readonly reading: number;
  readonly writing: number;
}

function makeBatch(): void {
  const parent = (folder ??= temporaryFolder(tmpdir()));
  const paths = times(BATCH, (index) => join(parent, String(index)));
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
  unlinkSync(path);
  return { reading, writing };
}
