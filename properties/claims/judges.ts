/** Puts each question of a claim to the oracle and to every implementation, which must agree with it. */
import type { Implementation } from '../../checkers/checker';
import { BUNDLED_CHECKERS } from '../../relations/operations/checkers';
import { askOracle, hasKnownTruth } from '../../relations/operations/verdicts';
import type { Question, Variance } from '../../spec/question';
import type { Formula, LambdaType, SessionType, Term } from '../../spec/terms';
import { withOwnUnfoldings } from '../../spec/transitions';
import { CrossCheck } from './cross-check';

/** The relations, for a claim's property to call. Each gives the oracle's verdict, and every implementation must agree with that. */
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

/** A property gets the oracle's verdicts alone, so a wrong implementation cannot refute a claim. */
export class CrossCheckedJudges implements Judges {
  readonly crossChecks: readonly CrossCheck[];
  /** The questions of the latest case that the oracle said no to. */
  readonly answeredNo: Question[] = [];
  /** While set, only the oracle is asked. */
  asksOracleOnly = false;
  private readonly asked: [question: Question, truth: boolean][] = [];

  constructor(implementations: readonly Implementation[]) {
    this.crossChecks = implementations.map((implementation) => new CrossCheck(implementation));
  }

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

  /** Evaluates a property that calls these judges, and then puts its questions to the implementations. */
  async evaluate<Result>(property: () => Result): Promise<Result> {
    this.answeredNo.length = 0;
    const unfoldings = new Map<Term, Term>();
    const result = withOwnUnfoldings(property, unfoldings);
    for (const [question, truth] of this.asked.splice(0))
      for (const crossCheck of this.crossChecks) {
        const pending = withOwnUnfoldings(() => crossCheck.ask(question, truth), unfoldings);
        if (pending) await pending;
      }
    return result;
  }

  private ask(question: Question): boolean {
    const truth = askOracle(question);
    if (!truth) this.answeredNo.push(question);
    if (!this.asksOracleOnly) this.asked.push([question, truth]);
    return truth;
  }
}
