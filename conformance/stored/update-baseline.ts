/** Writing what a run found into a baseline, and losing nothing that the file holds. */
import { accessSync, constants, existsSync, mkdirSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import type { JSONPath } from 'jsonc-parser';
import { withCommentsOf } from '../../corpus/comments';
import { writeText } from '../../corpus/documents';
import { InputError, messageOf } from '../../spec/errors';
import type { Relation } from '../../spec/question';
import { readSource } from '../../spec/syntax/source';
import type { Finding } from '../results';
import type { Baseline, Recording, StoredEntry } from './baseline';
import { BASELINE_VERSION, entryKey, readBaseline, storedFinding } from './baseline';

/** What a run found out about one checker and relation. */
export interface BaselineChange {
  readonly checker: string;
  readonly relation: Relation;
  /** The keys of the entries that no longer fail. */
  readonly stale: readonly string[];
  /** One for each entry that still fails, and the new ones that should have an entry. */
  readonly findings: readonly Finding[];
  /** The recording that replaces this one. */
  record(old?: Recording): Recording;
}

/** A lock that a killed process left behind is taken over after 10 s, so the wait is longer than that. */
const LOCK_RETRIES = { retries: 300, minTimeout: 20, maxTimeout: 100 };

async function whileLocked(path: string, work: () => void): Promise<void> {
  const { lock } = await import('proper-lockfile');
  let release: () => Promise<void>;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const file = existsSync(path) ? realpathSync(path) : path;
    for (const needed of [dirname(file), file].filter(existsSync)) accessSync(needed, constants.W_OK);
    // Only a lock that another process holds is worth waiting for.
    release = await lock(file, { realpath: false }).catch((error: NodeJS.ErrnoException) =>
      error.code === 'ELOCKED'
        ? lock(file, { realpath: false, retries: LOCK_RETRIES })
        : Promise.reject(error),
    );
  } catch (error) {
    throw new InputError(`${path}: cannot be written: ${messageOf(error)}`);
  }
  try {
    work();
  } finally {
    await release();
  }
}

/** Called before a run, so that its results cannot be lost to a bad path. */
export const requireWritable = (path: string): Promise<void> => whileLocked(path, () => undefined);

type Owned = Pick<BaselineChange, 'checker' | 'relation'>;
const isAbout = (one: Owned, other: Owned): boolean =>
  one.checker === other.checker && one.relation === other.relation;

const keyOfFinding = (finding: Finding): string =>
  entryKey([...(finding.after ?? []), finding], finding.variance);

/** Each old entry in its place, or undefined where one has gone; and then the new ones. */
function updatedEntries(old: Baseline, changes: readonly BaselineChange[]): (StoredEntry | undefined)[] {
  const kept = old.entries.map(({ stored, key }) => {
    const change = changes.find((each) => isAbout(each, stored));
    if (!change) return stored;
    if (change.stale.includes(key)) return undefined;
    const cause = stored.cause ?? change.findings.find((finding) => keyOfFinding(finding) === key)?.cause;
    return { ...stored, cause, byCause: undefined };
  });
  const isNew = (finding: Finding): boolean =>
    !finding.known &&
    !old.entries.some(({ stored, key }) => isAbout(stored, finding) && key === keyOfFinding(finding));
  const added = changes
    .flatMap(({ findings }) => findings.filter(isNew))
    .map((finding) => ({
      checker: finding.checker,
      ...storedFinding(finding),
      kind: finding.kind,
      cause: finding.cause,
    }));
  return [...kept, ...added];
}

/** Likewise. A recording with no failing case is kept only for its seed, if that is not the file's. */
function updatedRecordings(old: Baseline, changes: readonly BaselineChange[]): (Recording | undefined)[] {
  const recordings = [
    ...old.recordings.map(
      (recording) => changes.find((each) => isAbout(each, recording))?.record(recording) ?? recording,
    ),
    ...changes
      .filter((change) => !old.recordings.some((recording) => isAbout(recording, change)))
      .map((change) => change.record()),
  ];
  return recordings.map((recording) =>
    recording.failing > 0 || recording.seed !== old.seed ? recording : undefined,
  );
}

/** The file is read again under a lock, since another run may have updated it. `seed` is for a new file. */
export function updateBaseline(
  path: string,
  seed: string,
  changes: readonly BaselineChange[],
): Promise<void> {
  return whileLocked(path, () => {
    const source = existsSync(path) ? readSource(path) : undefined;
    const old: Baseline = source ? readBaseline(source) : { seed, entries: [], recordings: [] };
    const lists = { findings: updatedEntries(old, changes), recordings: updatedRecordings(old, changes) };
    function movedTo(place: JSONPath): JSONPath | undefined {
      const [name, index, ...rest] = place;
      if ((name !== 'findings' && name !== 'recordings') || typeof index !== 'number') return place;
      return lists[name][index] && [name, lists[name].slice(0, index).filter(Boolean).length, ...rest];
    }
    const document = {
      $schema: old.$schema,
      version: BASELINE_VERSION,
      seed: old.seed,
      findings: lists.findings.filter(Boolean),
      recordings: lists.recordings.filter(Boolean),
    };
    writeText(
      path,
      withCommentsOf(source?.text ?? '', `${JSON.stringify(document, undefined, 2)}\n`, movedTo),
    );
  });
}
