/**
 * Working folders for checkers, so that parallel jobs share no scratch files. Each mirrors the user's folder,
 * so that relative paths still work: small files are copied, since a tool may overwrite them, and the rest linked.
 */
import { copyFileSync, mkdtempSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MOST_ENTRIES = 1000;
const LARGEST_COPY = 256 * 1024;

const made = new Set<string>();
const idle = new Map<string, string[]>();

export function removeScratchFolders(): void {
  for (const folder of made) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  made.clear();
  idle.clear();
}

function mirror(folder: string): string {
  if (!process.listeners('exit').includes(removeScratchFolders)) process.on('exit', removeScratchFolders);
  const names = readdirSync(folder).filter((name) => !name.startsWith('sessioncheck-job-'));
  const scratch = mkdtempSync(join(tmpdir(), 'sessioncheck-job-'));
  made.add(scratch);
  for (const name of names.slice(0, MOST_ENTRIES)) {
    try {
      const entry = statSync(join(folder, name));
      const isSmall = entry.isFile() && entry.size <= LARGEST_COPY;
      (isSmall ? copyFileSync : symlinkSync)(join(folder, name), join(scratch, name));
    } catch {
      // What we cannot read, the checker cannot either.
    }
  }
  return scratch;
}

export interface Scratch {
  readonly path: string;
  release(): void;
}

export function borrowScratch(folder: string): Scratch {
  const pool = idle.get(folder) ?? [];
  idle.set(folder, pool);
  const path = pool.pop() ?? mirror(folder);
  return { path, release: () => void pool.push(path) };
}
