/** Puts each question of a claim to the oracle and to every implementation, which must all agree. */
import type { Implementation } from '../../checkers/checker';
import { BUNDLED_CHECKERS } from '../../relations/operations/checkers';
import { askOracle, hasKnownTruth } from '../../relations/operations/verdicts';
import { LimitError } from '../../spec/errors';
import type { Question, Variance } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import type { Formula, LambdaType, SessionType } from '../../spec/terms';

/** The relations, for a claim's property to call. Each asks the oracle and every implementation, which must agree. */
export interface Judges {
  /** `left ≤ right`, by Definition 1. */
  subtype(left: SessionType, right: SessionType, variance?: Variance): boolean;
  /** Whether `left | right` is safe, by Definition 4. */
  safe(left: SessionType, right: SessionType): boolean;
  /** `type ⊨ formula`, by Section 3.1. */
  satisfies(type: SessionType, formula: Formula): boolean;
  /** `left ≤ right`, by Definition 12. */
  lambdaSubtype(left: LambdaType, right: LambdaType): boolean;
  /** Whether `left` is an asynchronous subtype of `right`; undefined if that is unknown. */
  asyncSubtype(left: SessionType, right: SessionType): boolean | undefined;
}

export const bundledImplementations = (): Implementation[] =>
  BUNDLED_CHECKERS.map(({ name, relations, start }) => ({ name, relations, decide: start() }));

export class Disagreement extends Error {
  constructor(
    readonly implementation: string,
    readonly question: Question,
    readonly expected: boolean,
  ) {
    super(`${implementation} disagrees with the oracle`);
  }
}

/** Properties are synchronous for speed, so one that meets a pending answer is run again once that is in. */
class PendingAnswer {
  constructor(readonly answered: Promise<unknown>) {}
}

export class CrossCheckedJudges implements Judges {
  /** The implementations that have given a verdict. */
  readonly implementationsAsked = new Set<string>();
  /** The questions of the latest case that the oracle said no to. */
  readonly answeredNo: Question[] = [];
  /** While set, only the oracle is asked. */
  asksOracleOnly = false;
  private readonly awaited = new Map<string, boolean | undefined>();

  constructor(private readonly implementations: readonly Implementation[]) {}

  subtype = (left: SessionType, right: SessionType, variance?: Variance): boolean =>
    this.ask({ relation: 'subtype', left, right, variance });
  safe = (left: SessionType, right: SessionType): boolean => this.ask({ relation: 'safe', left, right });
  satisfies = (left: SessionType, right: Formula): boolean =>
    this.ask({ relation: 'satisfies', left, right });
  lambdaSubtype = (left: LambdaType, right: LambdaType): boolean =>
    this.ask({ relation: 'lambda-subtype', left, right });
  asyncSubtype = (left: SessionType, right: SessionType): boolean | undefined => {
    const question: Question = { relation: 'async-subtype', left, right };
    return hasKnownTruth(question) ? this.ask(question) : undefined;
  };

  /** Evaluates a property that calls these judges. */
  async evaluate<Result>(property: () => Result): Promise<Result> {
    if (this.awaited.size > 0) this.awaited.clear();
    for (;;) {
      try {
        this.answeredNo.length = 0;
        return property();
      } catch (thrown) {
        if (!(thrown instanceof PendingAnswer)) throw thrown;
        await thrown.answered;
      }
    }
  }

  private answerOf(implementation: Implementation, question: Question): boolean | undefined {
    const key = (): string => implementation.name + toJson(question);
    if (this.awaited.size > 0 && this.awaited.has(key())) return this.awaited.get(key());
    let answer: ReturnType<Implementation['decide']>;
    try {
      answer = implementation.decide(question);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    if (typeof answer !== 'object') return answer;
    throw new PendingAnswer(answer.then((verdict) => this.awaited.set(key(), verdict)));
  }

  private ask(question: Question): boolean {
    const truth = askOracle(question);
    if (!truth) this.answeredNo.push(question);
    for (const implementation of this.asksOracleOnly ? [] : this.implementations) {
      const answer = implementation.relations.includes(question.relation)
        ? this.answerOf(implementation, question)
        : undefined;
      if (answer === undefined) continue;
      this.implementationsAsked.add(implementation.name);
      if (answer !== truth) throw new Disagreement(implementation.name, question, truth);
    }
    return truth;
  }
}
