/** Asks a batch of cases of one fresh process. What it does depends on nothing that runs beside it. */
import type { Feature } from '../properties/features';
import { featuresOf } from '../properties/features';
import { messagesIn } from '../properties/shrink/order';
import type { Question } from '../spec/question';
import { toJson } from '../spec/syntax/render';
import type { Case } from './cases';
import type { Examiner } from './examiner';
import { Interrupted } from './examiner';
import { costAWait, isDear, strainingFeature } from './judge';
import type { Tally } from './results';
import { emptyTally, implicated } from './tallies';
import type { Failure, Fault } from './triage/finding';

/** A batch hands the rest of its cases back once its failures have cost this much. */
const COSTS = { wait: 10, dear: 2, most: 10 };

/** What earlier rounds have taught. */
export interface Lessons {
  /** Features that the checker refuses, to be renamed away. */
  readonly refused: readonly Feature[];
  /** For a feature of scale, the fewest messages at which the checker gave out. */
  readonly ceilings: ReadonlyMap<Feature, number>;
  /** Known hangs and crashes, which are too dear to meet again and again. */
  readonly avoided: readonly Fault[];
}

export interface BatchResult {
  readonly tally: Tally;
  readonly features: Record<string, Tally>;
  /** Counts from 1. */
  firstFailure?: number;
  readonly failures: Failure[];
  readonly ceilings: Map<Feature, number>;
  readonly leftOver: Case[];
  skipped: number;
  cost: number;
}

/** A case that may meet a known crash could still show another fault, so one in this many is asked anyway. */
const SAMPLE_PERIOD = 5;

function steered(
  examiner: Examiner,
  original: Question,
  index: number,
  { refused, avoided }: Lessons,
): Question | undefined {
  let question = original;
  for (const { couldExplain, remove, kind, outcome } of avoided) {
    if (!couldExplain(question, kind)) continue;
    if (remove) question = remove(question);
    else if (costAWait(outcome.answer) || index % SAMPLE_PERIOD > 0) return undefined;
  }
  return examiner.admit(question, refused);
}

export async function runBatch(
  examiner: Examiner,
  cases: readonly Case[],
  lessons: Lessons,
): Promise<BatchResult> {
  const ceilings = new Map(lessons.ceilings);
  const result: BatchResult = {
    tally: emptyTally(),
    features: {},
    failures: [],
    ceilings,
    leftOver: [],
    skipped: 0,
    cost: 0,
  };
  const { keepsState } = examiner.subject.transport;
  const asked: Question[] = [];
  const run = examiner.session(async (ask, connection) => {
    async function put(id: string, question: Question | undefined): Promise<void> {
      const features = question ? featuresOf(question) : [];
      const messages = question ? messagesIn(question) : 0;
      if (!question || features.some((feature) => messages >= (ceilings.get(feature) ?? Infinity)))
        return void (result.skipped += Number(question !== undefined || lessons.avoided.length > 0));

      const [age, ordinal, began] = [connection.age, asked.push(question), performance.now()];
      const outcome = await ask(question);
      const { status, kind, answer } = outcome;
      result.tally[status]++;
      for (const feature of implicated(status, features))
        (result.features[feature] ??= emptyTally())[status]++;

      const restarts = answer.type === 'crash' && keepsState;
      const strain = strainingFeature(features);
      const wasSlow = performance.now() - began > examiner.patienceMs / 2 && age > 0;
      if (
        strain &&
        ((status === 'limits' && (costAWait(answer) || restarts)) || (wasSlow && strain === 'explosive'))
      )
        ceilings.set(strain, strain === 'explosive' ? 0 : Math.floor(0.8 * messages));
      if (status === 'passed' && id.startsWith('small/') && messages <= 4)
        examiner.tinyOutcomes.set(toJson(question), outcome);
      if (!kind) return;
      result.cost += costAWait(answer) ? COSTS.wait : isDear(answer, keepsState) ? COSTS.dear : 0;
      const history = (): Question[] => asked.slice(ordinal - 1 - age, ordinal - 1);
      result.failures.push({ question, kind, outcome, history, origin: { id, messages } });
      result.firstFailure ??= ordinal;
    }
    for (const [index, own] of cases.entries()) {
      if (result.cost >= COSTS.most) result.leftOver.push(own);
      else
        for (const question of own.questions) await put(own.id, steered(examiner, question, index, lessons));
    }
  });
  await run.catch((error: unknown) => {
    if (!(error instanceof Interrupted)) throw error;
  });
  return result;
}
