/**
 * Working folders for checkers, so that jobs share no scratch file and overwrite none of the user's. Each stands
 * in a temporary image of the file system, in which all is a link to the real thing but the files that a tool may write.
 */
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { InputError, messageOf } from '../../spec/errors';
import { hidingVariablesOf } from './command-line';
import type { Transport } from './connection';
import { namesIn, orUndefined, statOf, watchSharedFiles } from './shared-files';

const PREFIX = 'sessioncheck-job-';
/** For the files of the folder that the command does not name. Past either, a file is linked. */
const COPIED_BYTES = { each: 256 << 10, inAll: 64 << 20 };
const SCRIPT = /\.([cm]?[jt]s|py|rb|pl|sh|jar|lua|php)$/;

const images = new Set<string>();

function removeImages(): void {
  for (const image of images) rmSync(image, { recursive: true, force: true, maxRetries: 3 });
}

const ancestorsOf = (path: string): string[] =>
  dirname(path) === path ? [] : [...ancestorsOf(dirname(path)), dirname(path)];

/** Makes an image, and returns the place of `folder` in it. The `named` files are private to it, wherever they are. */
function makeImage(folder: string, named: readonly string[]): string {
  if (images.size === 0) process.on('exit', removeImages);
  const image = mkdtempSync(join(tmpdir(), PREFIX));
  images.add(image);
  const inImage = (path: string): string => join(image, relative(parse(path).root, path));
  const ownFolders = new Set([...ancestorsOf(folder), folder, ...named.flatMap(ancestorsOf)]);
  let copiedBytes = 0;
  for (const parent of ownFolders) {
    mkdirSync(inImage(parent), { recursive: true });
    for (const name of namesIn(parent)) {
      const path = join(parent, name);
      if (ownFolders.has(path) || name.startsWith(PREFIX)) continue;
      const stat = parent === folder || named.includes(path) ? statOf(path) : undefined;
      const isCopied =
        stat?.isFile() &&
        (named.includes(path) ||
          (stat.size <= COPIED_BYTES.each && (copiedBytes += stat.size) <= COPIED_BYTES.inAll));
      if (isCopied && orUndefined(() => (copyFileSync(path, inImage(path)), true))) continue;
      rmSync(inImage(path), { force: true });
      // Windows may refuse a link, and then the checker says what it misses.
      orUndefined(() => symlinkSync(path, inImage(path)));
    }
  }
  return inImage(folder);
}

/** The paths that a word may hold: all of it, the value of an option, or the words of a script. */
const pathsIn = (word: string): string[] => [...new Set([word, ...word.split(/[\s'"=;|&<>()]+/)])];

/** The working folders of one checker. They are made on demand, used again, and removed when the run ends. */
export class JobFolders {
  /** The command, with its program and the script that this runs in their real place, beside their libraries. */
  readonly words: readonly string[];
  /** These lead every job to the same file. */
  readonly absolutePaths: readonly string[];
  private readonly named: string[];
  private readonly idle: string[] = [];

  constructor(
    readonly folder: string,
    words: readonly string[],
  ) {
    const program = words[0] === 'env' ? words.findIndex((word, at) => at > 0 && !word.includes('=')) : 0;
    const exists = (word: string): boolean => statOf(resolve(folder, word)) !== undefined;
    const isProgram = (word: string, at: number): boolean => at === program && /[/\\]/.test(word);
    const script = words.findIndex((word, at) => exists(word) && (isProgram(word, at) || SCRIPT.test(word)));
    this.words = words.map((word, at) => (at === script ? resolve(folder, word) : word));

    const paths = words.filter((_, at) => at !== script).flatMap(pathsIn);
    this.named = paths
      .filter((path) => path && !isAbsolute(path))
      .map((path) => resolve(folder, path))
      // A folder that is named is opened up, by naming a file in it.
      .map((path) => (statOf(path)?.isDirectory() ? join(path, PREFIX) : path))
      .filter((path) => statOf(dirname(path) + sep)?.isDirectory());
    this.absolutePaths = paths.filter(isAbsolute);
  }

  borrow(): string {
    try {
      return this.idle.pop() ?? makeImage(this.folder, this.named);
    } catch (error) {
      throw new InputError(`cannot make a working folder in ${tmpdir()}: ${messageOf(error)}`);
    }
  }

  release(path: string): void {
    this.idle.push(path);
  }
}

/** The parts of a transport that follow from running a typed command in job folders. */
export function privacyOf(
  typed: string,
  folders: JobFolders,
): Pick<Transport, 'redact' | 'watchSharedFiles'> {
  const hideVariables = hidingVariablesOf(typed);
  const withRealPaths = (text: string): string =>
    [...images].reduce((replaced, image) => replaced.replaceAll(image + sep, sep), text);
  return {
    redact: (output) => hideVariables(withRealPaths(output)),
    watchSharedFiles: () => watchSharedFiles(folders.folder, folders.absolutePaths),
  };
}
