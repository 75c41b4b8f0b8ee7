/** Noticing that a checker writes to a file that all its jobs share. */
import type { Stats } from 'node:fs';
import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { TEMPORARY_PREFIX } from './temporary-folders';

/** The nearest are looked at first. */
const MOST_WATCHED = 5000;

export function orUndefined<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

export const statOf = (path: string): Stats | undefined => orUndefined(() => lstatSync(path));

export const namesIn = (folder: string): string[] => orUndefined(() => readdirSync(folder)) ?? [];

const markOf = (stat?: Stats): string => `${stat?.mtimeMs} ${stat?.size}`;

/** Tools other than the checker write to these. */
const isUnwatchedFolder = (name: string): boolean =>
  name === '.git' || name === 'node_modules' || name.startsWith(TEMPORARY_PREFIX);

/** Watches the `named` files, and all that is in the `folders`. The result gives a path that has changed since. */
export function watchSharedFiles(
  folders: readonly string[],
  named: readonly string[],
): () => string | undefined {
  const within = (parent: string): string[] =>
    namesIn(parent)
      .filter((name) => !isUnwatchedFolder(name))
      .slice(0, MOST_WATCHED)
      .map((name) => join(parent, name));
  const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;
  const paths = [...new Set(folders)];
  for (const path of paths) if (paths.length < MOST_WATCHED && isFolder(path)) paths.push(...within(path));
  const watched = [...named.filter((path) => statOf(path)?.isFile() ?? true), ...paths];
  const marks = watched.map((path) => markOf(statOf(path)));
  return () => watched.find((path, index) => markOf(statOf(path)) !== marks[index]);
}
