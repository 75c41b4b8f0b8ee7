/**
 * Working folders for checkers, so that jobs share no scratch file and overwrite none of the user's. Each stands
 * in a temporary image of the file system, in which all is a link to the real thing but the files that a tool may write.
 */
import { copyFileSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { InputError, messageOf } from '../../spec/errors';
import { hidingVariablesOf } from './command-line';
import type { Transport } from './connection';
import { namesIn, orUndefined, statOf, watchSharedFiles } from './shared-files';
import { TEMPORARY_PREFIX, temporaryFolder } from './temporary-folders';

/** For the files of the folder that the command does not name. Past either, a file is linked. */
const COPIED_BYTES = { each: 256 << 10, inAll: 64 << 20 };
const SCRIPT = /\.([cm]?[jt]s|py|rb|pl|sh|jar|lua|php)$/;

/** A shell, or any other language, reads such a path as it stands. */
const PLAIN_PATH = /^[\w./-]+$/;

const images = new Set<string>();
/** For a job's folder whose path is not plain, a link to it whose path is. */
const plainLinks = new Map<string, string>();

const ancestorsOf = (path: string): string[] =>
  dirname(path) === path ? [] : [...ancestorsOf(dirname(path)), dirname(path)];

/** Makes an image, and returns the place of `folder` in it. The `named` files are private to it, wherever they are. */
function makeImage(folder: string, named: readonly string[]): string {
  const image = temporaryFolder(tmpdir());
  images.add(image);
  const inImage = (path: string): string => join(image, relative(parse(path).root, path));
  const ownFolders = new Set([...ancestorsOf(folder), folder, ...named.flatMap(ancestorsOf)]);
  let copiedBytes = 0;
  for (const parent of ownFolders) {
    mkdirSync(inImage(parent), { recursive: true });
    for (const name of namesIn(parent)) {
      const path = join(parent, name);
      if (ownFolders.has(path) || name.startsWith(TEMPORARY_PREFIX)) continue;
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

/** A path to a job's folder that needs no quotes, wherever a command puts it. */
export function plainPathTo(directory: string): string {
  if (PLAIN_PATH.test(directory) || process.platform === 'win32') return directory;
  let link = plainLinks.get(directory);
  link ??= orUndefined(() => {
    const path = join(temporaryFolder(PLAIN_PATH.test(tmpdir()) ? tmpdir() : '/tmp'), 'job');
    symlinkSync(directory, path);
    plainLinks.set(directory, path);
    return path;
  });
  return link ?? directory;
}

/** The paths that a word may hold: all of it, the value of an option, or the words of a script. */
const pathsIn = (word: string): string[] => [...new Set([word, ...word.split(/[\s'"=;|&<>()]+/)])];

/** The absolute paths that stand in a small script. */
function pathsInScript(path: string): string[] {
  const isSmall = (statOf(path)?.size ?? Infinity) <= COPIED_BYTES.each;
  const text = (isSmall && orUndefined(() => readFileSync(path, 'utf8'))) || '';
  return pathsIn(text).filter(isAbsolute);
}

/** The working folders of one checker. They are made on demand, used again, and removed when the run ends. */
export class JobFolders {
  /** The command, with its program and the script that this runs in their real place, beside their libraries. */
  readonly words: readonly string[];
  /** These lead every job to the same file. */
  private readonly absolutePaths: readonly string[];
  private readonly script?: string;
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
    this.script = script < 0 ? undefined : this.words[script];

    const paths = words.filter((_, at) => at !== script).flatMap(pathsIn);
    this.named = paths
      .filter((path) => path && !isAbsolute(path))
      .map((path) => resolve(folder, path))
      // A folder that is named is opened up, by naming a file in it.
      .map((path) => (statOf(path)?.isDirectory() ? join(path, TEMPORARY_PREFIX) : path))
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

  /** A script runs in its real place, and so can write beside itself. */
  watchSharedFiles(): () => string | undefined {
    const { folder, script, absolutePaths } = this;
    return script
      ? watchSharedFiles([folder, dirname(script)], [...absolutePaths, ...pathsInScript(script)])
      : watchSharedFiles([folder], absolutePaths);
  }
}

/** The parts of a transport that follow from running a typed command in job folders. */
export function privacyOf(
  typed: string,
  folders: JobFolders,
): Pick<Transport, 'redact' | 'watchSharedFiles'> {
  const hideVariables = hidingVariablesOf(typed);
  const withoutLinks = (text: string): string =>
    [...plainLinks.values()].reduce((replaced, link) => replaced.replaceAll(link, folders.folder), text);
  const withRealPaths = (text: string): string =>
    [...images].reduce((replaced, image) => replaced.replaceAll(image + sep, sep), withoutLinks(text));
  return {
    redact: (output) => hideVariables(withRealPaths(output)),
    watchSharedFiles: () => folders.watchSharedFiles(),
  };
}
