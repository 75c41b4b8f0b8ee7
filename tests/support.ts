import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { questionOf, sidesOf } from '../relations/table';
import { printTerm, SYNTAXES } from '../spec/syntax/print';
import { readTerm } from '../spec/syntax/read';

export const ROOT = join(__dirname, '..');
export const CLI = join(ROOT, 'dist', 'cli', 'main.js');

export const isOnPath = (tool) => !spawnSync(tool, ['--version']).error;

export function question(left, right, relation = 'subtype', variance = undefined) {
  const languages = sidesOf(relation);
  const pair = {
    left: readTerm(left, languages.left, languages),
    right: readTerm(right, languages.right),
  };
  return questionOf(relation, pair, variance);
}

export const shown = ({ left, right }) => `${printTerm(left)} | ${printTerm(right)}`;

const folders = [];
afterAll(() => folders.forEach((path) => rmSync(path, { recursive: true, force: true })));

/** A new folder that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'sessioncheck test '));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** Most runs here are over before the optimising compiler has paid for itself. */
const SHORT_RUN = ['--no-opt', '--sparkplug'];

/** Runs the built command. A long run passes `node: []`. */
export function cli(args, { node = SHORT_RUN, ...options } = {}) {
  const run = spawnSync(process.execPath, [...node, CLI, ...args], {
    encoding: 'utf8',
    cwd: ROOT,
    maxBuffer: 1 << 28,
    timeout: 100_000,
    ...options,
  });
  return {
    status: run.status,
    stdout: run.stdout,
    stderr: run.stderr,
    get json() {
      return JSON.parse(run.stdout);
    },
  };
}

export function expectBadInput(run, message) {
  expect(run.stderr).toMatch(message);
  expect(run.stderr).not.toMatch(/^\s+at |internal error/m);
  expect(run.status).toBe(2);
}

/** Flags for the fixture checker, which has the given behaviours. */
export const served = (...behaviours) => [
  '--serve',
  `node "${join(__dirname, 'fixtures', 'served.cjs')}" ${behaviours.join(' ')}`,
];

/** Those that print a term as it is, so that reading gives the very term back. */
export const TREE_SYNTAXES = SYNTAXES.filter((syntax) => syntax !== 'equations');

/** What the error for this text proposes, if there is an error and it proposes anything. */
export function nearestSpellingOf(text, language = 'session') {
  try {
    readTerm(text, language);
  } catch (error) {
    expect(error.name).toBe('InputError');
    return /\nThe nearest spelling that is accepted: ([^]*)/.exec(error.message)?.[1];
  }
}
