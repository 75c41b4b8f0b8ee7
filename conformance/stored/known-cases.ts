/** What a baseline says of one checker and relation, held against a run. */
import { createHash } from 'node:crypto';
import { version } from '../../package.json';
import { compareQuestions } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import { varianceOf } from '../../spec/question';
import { printTerm } from '../../spec/syntax/print';
import type { Asked } from '../connect/connection';
import { isLate } from '../connect/connection';
import type { Finding, FindingKind, StaleEntry } from '../results';
import { FINDING_KINDS } from '../results';
import type { CheckerClient, TimedJudgement } from '../run/client';
import type { AnswerJudgement } from '../run/judge';
import type { RelationPlan } from '../run/plan';
import { fingerprintOf } from '../run/plan';
import { preparedAsOwn } from '../run/prepared';
import type { Baseline, BaselineEntry, Listing, Recording } from './baseline';
import { anotherReleaseText, isOfAnotherRelease, LISTINGS } from './baseline';
import type { BaselineChange } from './update-baseline';

const HASHES_IN_A_LINE = 14;

/** 36 bits: among 4,000 listed cases, a new one passes for listed once in 17 million times. */
const hashOf = (question: Question): string =>
  createHash('sha256')
    .update([varianceOf(question), printTerm(question.left), printTerm(question.right)].join('\n'))
    .digest('base64url')
    .slice(0, 6);

/** A case with no judgement was skipped. */
function listingOf(judgement?: AnswerJudgement): Listing | undefined {
  if (!judgement) return 'skipped';
  const { status, kind, answer } = judgement;
  if (status === 'failed') return isLate(answer) ? 'timeout' : (kind as Listing);
  return status === 'limits' && isLate(answer) ? 'skipped' : undefined;
}

function linesOf(hashes: readonly string[]): string[] {
  const count = Math.ceil(hashes.length / HASHES_IN_A_LINE);
  return Array.from({ length: count }, (_, line) =>
    hashes.slice(line * HASHES_IN_A_LINE, (line + 1) * HASHES_IN_A_LINE).join(' '),
  );
}

function listedIn(recording?: Recording): Map<string, Listing> {
  return new Map(
    LISTINGS.flatMap((listing) =>
      (recording?.cases[listing] ?? []).flatMap((line) =>
        line.split(' ').map((hash) => [hash, listing] as const),
      ),
    ),
  );
}

/** An entry for one of the user's own cases may list an answer that is no fault on other cases. */
function stillFails({ stored }: BaselineEntry, { status, kind, failsOnlyAsOwn }: AnswerJudgement): boolean {
  return status === 'failed' && (!failsOnlyAsOwn || kind === (stored.kind ?? kind));
}

/** An entry that still fails. */
export interface FailingEntry extends BaselineEntry {
  readonly judgement: TimedJudgement;
  /** Any failure of one of these kinds that seems to have its cause counts as known. Empty but in an old baseline. */
  readonly kindsByCause: readonly FindingKind[];
}

export class KnownCases {
  readonly isOfAnotherRelease: boolean;
  private readonly listed: Map<string, Listing>;
  private failingEntries: readonly FailingEntry[] = [];
  /** What each case of this run did, if it is listed or should be. */
  private readonly seen = new Map<string, Listing | undefined>();
  private readonly entries: readonly BaselineEntry[];
  private readonly staleEntries: BaselineEntry[] = [];
  /** The pairs of the entries that still fail. */
  private readonly listedPairs = new Map<string, Listing | undefined>();
  /** Listed cases that passed. */
  private readonly passing = new Map<string, Question>();

  constructor(
    private readonly plan: RelationPlan,
    baseline: Baseline | undefined,
    private readonly isRecording: boolean,
  ) {
    this.entries = (baseline?.entries ?? []).filter(
      ({ stored }) => stored.checker === plan.checker.name && stored.relation === plan.relation,
    );
    this.listed = listedIn(plan.recording);
    this.isOfAnotherRelease = plan.recording !== undefined && isOfAnotherRelease(plan.recording);
  }

  /** Asks each entry again, and gives those that still fail. */
  async askEntries(client: CheckerClient): Promise<readonly FailingEntry[]> {
    const failing: Omit<FailingEntry, 'kindsByCause'>[] = [];
    for (const entry of this.entries) {
      const { questions } = entry;
      const judgement = (await client.askPrepared(questions.map(preparedAsOwn)))[questions.length - 1];
      if (!stillFails(entry, judgement)) this.staleEntries.push(entry);
      else {
        failing.push({ ...entry, judgement });
        this.listedPairs.set(hashOf(questions[questions.length - 1]), listingOf(judgement));
      }
    }
    this.failingEntries = failing.map((entry) => ({ ...entry, kindsByCause: this.kindsByCause(entry) }));
    return this.failingEntries;
  }

  /** One fault may fail in several ways, and earlier releases gave it one entry. Version 1 did not record the ways. */
  private kindsByCause({ stored, judgement }: Omit<FailingEntry, 'kindsByCause'>): FindingKind[] {
    if (!(stored.byCause || this.isOfAnotherRelease) || judgement.failsOnlyAsOwn) return [];
    const recorded = new Set(this.listed.values());
    const ofEntries = new Set(this.listedPairs.values());
    const areWrongVerdicts = (kind: FindingKind): boolean =>
      [kind, judgement.kind].every((each) => each?.startsWith('wrong'));
    return FINDING_KINDS.filter(
      (kind) =>
        kind === judgement.kind ||
        (areWrongVerdicts(kind) && stored.byCause) ||
        (kind !== 'unstable' && recorded.has(kind) && (areWrongVerdicts(kind) || !ofEntries.has(kind))),
    );
  }

  /** Whether an entry that counts by its cause fails in the same way. */
  mayCoverByCause(judgement: AnswerJudgement): boolean {
    return this.failingEntries.some(
      (entry) => entry.kindsByCause.length > 0 && listingOf(entry.judgement) === listingOf(judgement),
    );
  }

  get isEmpty(): boolean {
    return this.listed.size + this.listedPairs.size === 0;
  }

  /** Whether this very case is listed as failing, and with a `judgement`, as failing in this way. */
  lists(question: Question, judgement?: AnswerJudgement): boolean {
    if (this.isEmpty) return false;
    const hash = hashOf(question);
    return [this.listed.get(hash), this.listedPairs.get(hash)].some(
      (listing) => listing && listing !== 'skipped' && (!judgement || listing === listingOf(judgement)),
    );
  }

  private listingFor(asked: Asked): Listing | undefined {
    return this.isEmpty ? undefined : this.listed.get(hashOf(asked.question));
  }

  /** A listed hang is not waited for while an entry still hangs. */
  skips(asked: Asked): boolean {
    return this.listingFor(asked) === 'timeout' && [...this.listedPairs.values()].includes('timeout');
  }

  /** The recording never saw it answered, so a known fault on it would fail as a new one. */
  wasPastLimits(asked: Asked): boolean {
    return this.listingFor(asked) === 'skipped' && !this.isRecording;
  }

  /** Takes note of what a case did, and says whether it failed as it is listed to. */
  note(asked: Asked, judgement?: AnswerJudgement): boolean {
    const listing = listingOf(judgement);
    if (this.isEmpty && !(this.isRecording && listing)) return false;
    const { question } = asked;
    const hash = hashOf(question);
    const before = this.listed.get(hash);
    // A case that comes twice may fail only once, in a checker that keeps state.
    if ((listing && !this.seen.get(hash)) || (before && !this.seen.has(hash))) this.seen.set(hash, listing);
    if (before && before !== 'skipped' && judgement?.status === 'passed') this.passing.set(hash, question);
    return judgement?.status === 'failed' && this.lists(question, judgement);
  }

  /** The entries that no longer fail; or else one for all the listed cases that now pass. */
  stale(): StaleEntry[] {
    const checker = this.plan.checker.name;
    if (this.staleEntries.length > 0)
      return this.staleEntries.map(({ questions }) => ({ checker, ...questions[questions.length - 1] }));
    // Which cases a stale cache spoils depends on what is asked before them, and a shard or a filter changes that.
    if (this.entries.some(({ questions }) => questions.length > 1)) return [];
    const fixed = [...this.passing].filter(([hash]) => !this.seen.get(hash)).map(([, question]) => question);
    return fixed.length > 0 ? [{ checker, ...fixed.sort(compareQuestions)[0], cases: fixed.length }] : [];
  }

  private hasRecordedCases({ seed, runs, fingerprint }: Recording): boolean {
    return seed === this.plan.selection.seed && fingerprintOf(this.plan, runs) === fingerprint;
  }

  /** How the cases of this run differ from the recorded ones, and what to do. */
  mismatch(): string | undefined {
    const { recording, selection } = this.plan;
    if (!recording?.failing || this.isRecording) return undefined;
    if (this.isOfAnotherRelease) return `It ${anotherReleaseText(recording)}`;
    const { seed, runs } = recording;
    const says = (how: string, undo: string): string =>
      `The baseline recorded other cases: ${how}. A known fault fails as a new one on a case that is not listed. ` +
      `${undo}; or check that the findings are the known ones, and run with --update-baseline.`;
    if (seed !== selection.seed) return says(`those of the seed ${seed}`, 'Use that seed');
    if (runs < selection.runs) return says(`only ${runs} of them`, `Use --runs ${runs}`);
    return this.hasRecordedCases(recording)
      ? undefined
      : says('the options or the corpus were not the same', 'Use the same ones');
  }

  /** Listed cases that this run did not reach stay listed, if its cases are the recorded ones. */
  private recordingAfter(old?: Recording): Recording {
    const { plan } = this;
    const { checker, relation, selection } = plan;
    const kept = old && this.hasRecordedCases(old) ? old : undefined;
    const all = [...new Map([...listedIn(kept), ...this.seen])];
    const hashes = (wanted: Listing): string[] =>
      all.flatMap(([hash, listing]) => (listing === wanted ? [hash] : [])).sort();
    const runs = Math.max(selection.runs, kept?.runs ?? 0);
    const lines = LISTINGS.map((listing) => [listing, linesOf(hashes(listing))] as const);
    return {
      checker: checker.name,
      relation,
      seed: selection.seed,
      runs,
      release: version,
      fingerprint: fingerprintOf(plan, runs),
      failing: all.filter(([, listing]) => listing && listing !== 'skipped').length,
      cases: Object.fromEntries(lines.filter(([, ofListing]) => ofListing.length > 0)),
    };
  }

  change(findings: readonly Finding[]): BaselineChange {
    return {
      checker: this.plan.checker.name,
      relation: this.plan.relation,
      stale: this.staleEntries.map(({ key }) => key),
      findings,
      record: (old) => this.recordingAfter(old),
    };
  }
}
