/** A thread that draws random cases, finds their verdicts and writes their requests, while the checker works on earlier ones. */
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Relation } from '../../spec/question';
import type { CheckerUnderTest } from '../checker-under-test';
import { settingsIn } from '../checker-under-test';
import type { Settings } from '../settings';
import type { PlannedCase } from './cases';
import { plannedCases } from './cases';
import type { CaseOptions, RelationPlan } from './plan';
import type { QuestionFacts } from './prepared';
import { PreparedElsewhere } from './prepared';
import type { CaseSupply, PreparedCase } from './preparing';
import { preparedCase, preparedInTurn, recallOf } from './preparing';
import { THREAD_RESOURCES } from './thread-resources';

/** What the cases of a served checker depend on. */
export interface CaseOrder {
  readonly settings: Settings;
  readonly seed: string;
  readonly relation: Relation;
}

/** An order holds for the indices that follow it, until the next one. */
export type CaseMessage = { readonly order: CaseOrder } | { readonly indices: readonly number[] };

/** For each of some cases, the facts of each question that may be asked. */
export type CaseFacts = (QuestionFacts | undefined)[][];

/** Cases go to the thread so many at a time, and so many such groups are under way. */
const GROUP = { cases: 50, ahead: 40 };
/** A shorter run is over before a thread has earned its start-up. */
const FEWEST_RUNS = 3000;

function* groupsOf(cases: Iterable<PlannedCase>): Generator<PlannedCase[]> {
  let group: PlannedCase[] = [];
  for (const planned of cases) {
    group.push(planned);
    if (group.length < GROUP.cases) continue;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}

class CaseThread {
  private readonly worker = new Worker(join(__dirname, 'case-worker.js'), {
    resourceLimits: THREAD_RESOURCES,
  });
  private readonly waiting: ((facts: CaseFacts | Error) => void)[] = [];
  private failure?: Error;

  constructor() {
    this.worker.on('message', (facts: CaseFacts) => this.waiting.shift()?.(facts));
    this.worker.on('error', (error) => {
      this.failure = error;
      for (const settle of this.waiting.splice(0)) settle(error);
    });
  }

  async *casesOf({ checker, relation, selection }: RelationPlan): AsyncGenerator<PreparedCase> {
    this.send({ order: { settings: settingsIn(checker), relation, seed: selection.seed } });
    const underWay: [PlannedCase[], Promise<CaseFacts | Error>][] = [];
    async function* oldest(): AsyncGenerator<PreparedCase> {
      const [[group, reply]] = underWay.splice(0, 1);
      const facts = await reply;
      if (facts instanceof Error) throw facts;
      for (const planned of group) {
        if (planned.index === undefined) yield preparedCase(checker, planned);
        else
          yield {
            id: planned.id,
            family: planned.family,
            questions: (facts.shift() ?? [])
              .slice(0, planned.length)
              .map((known, at) => known && new PreparedElsewhere(known, recallOf(checker, planned, at))),
          };
      }
    }
    for (const group of groupsOf(plannedCases(selection, relation, checker))) {
      underWay.push([group, this.factsOf(group)]);
      if (underWay.length > GROUP.ahead) yield* oldest();
    }
    while (underWay.length > 0) yield* oldest();
  }

  close(): void {
    void this.worker.terminate();
  }

  /** A failure is a result, since the run may end before anyone waits for it. */
  private factsOf(group: readonly PlannedCase[]): Promise<CaseFacts | Error> {
    this.send({ indices: group.flatMap(({ index }) => index ?? []) });
    return new Promise((settle) => (this.failure ? settle(this.failure) : this.waiting.push(settle)));
  }

  private send(message: CaseMessage): void {
    this.worker.postMessage(message);
  }
}

/** Gives `work` a supply that uses a thread where that pays: for many cases, and a checker that reads them as lines. */
export async function withCaseThread<T>(
  checkers: readonly CheckerUnderTest[],
  { runs = Infinity, ids = [], tags = [] }: CaseOptions,
  work: (casesOf: CaseSupply) => Promise<T>,
): Promise<T> {
  const isServed = ({ via }: CheckerUnderTest): boolean => via === 'serve' || via === 'module';
  const pays = runs >= FEWEST_RUNS && ids.length + tags.length === 0 && availableParallelism() > 1;
  // It starts now, so that it loads while the set-up is checked.
  const thread = pays && checkers.some(isServed) ? new CaseThread() : undefined;
  try {
    return await work((plan) =>
      thread && isServed(plan.checker) ? thread.casesOf(plan) : preparedInTurn(plan),
    );
  } finally {
    thread?.close();
  }
}
