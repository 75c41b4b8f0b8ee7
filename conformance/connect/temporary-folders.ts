import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export const TEMPORARY_PREFIX = 'sessioncheck-job-';

const folders: string[] = [];

function removeAll(): void {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** A new folder inside `parent`, which is removed when the process ends. */
export function temporaryFolder(parent: string): string {
  if (folders.length === 0) process.on('exit', removeAll);
  const folder = mkdtempSync(join(parent, TEMPORARY_PREFIX));
  folders.push(folder);
  return folder;
}
