/** What a relation's module must say. Every part is required, so one that is left out is a compile error. */
import type { Feature } from '../generators/features';
import type { QuestionForm } from '../generators/form';
import type { GeneratorOptions } from '../generators/options';
import type { RandomSource } from '../generators/random/random-source';
import type { Pass } from '../shrinking/pass';
import type { Evidence, Step, VerdictWithEvidence } from '../spec/certificate';
import type { Position } from '../spec/positions';
import type { Pair, QuestionFields, QuestionOf, Relation, Side } from '../spec/question';
import type { Sides } from '../spec/sides';
import type { RelationMatchers } from './matchers';

export interface CertificateRules<R extends Relation = Relation> {
  /** The fast checker's verdict, with evidence. */
  search(question: QuestionOf<R>): VerdictWithEvidence;
  /** Why the evidence does not establish its verdict, or undefined if it does. The terms are well-formed. */
  fault(question: QuestionOf<R>, evidence: VerdictWithEvidence): string | undefined;
}

/** For a relation whose "no" is shown by steps that both sides take, up to two states that no rule relates. */
export interface ClashRules<R extends Relation = Relation> {
  /** Whether both sides take every step. Only then can both be cut at one depth without making a new clash. */
  readonly areInStep: boolean;
  /** A short such path, or undefined unless the verdict is no. */
  pathTo(question: QuestionOf<R>): readonly Step[] | undefined;
  /** The two places before each step, and the two at the end. `stays` names a side that does not take the step. */
  placesOn(
    question: QuestionOf<R>,
    path: readonly Step[],
  ): readonly (Pair<Position> & { readonly stays?: Side })[];
}

/**
 * For a relation that no algorithm decides. Its oracle, fast checker and search for a certificate throw an
 * `UndecidedError` once their budget is spent, and a checker under test may answer "maybe", or not at all.
 */
export interface UndecidableRules<R extends Relation = Relation> {
  /** Whether the verdict is found within the whole budget. */
  isDecided(question: QuestionOf<R>): boolean;
  /** Whether it is found within a small part of it. Generators and the shrinker keep to such questions. */
  isQuicklyDecided(question: QuestionOf<R>): boolean;
  /** The features of scale that the question has under this relation alone. */
  featuresOf(question: QuestionOf<R>): readonly Feature[];
}

/** The rules that have something to decide in a question, as the causes of findings name them. */
export interface RulesInUse {
  /** Those at which the verdict falls, if it falls before any message. */
  readonly atStart: readonly string[];
  readonly anywhere: readonly string[];
}

export interface RelationDefinition<R extends Relation = Relation> {
  readonly sides: Sides;
  /** How the families of cases work on its questions. */
  readonly form: QuestionForm;
  /** Whether its questions say how payloads are compared. */
  readonly takesVariance: boolean;
  /** Whether its choices may name roles. */
  readonly takesRoles: boolean;
  /** Whether its messages may carry session types, and not only base sorts. */
  readonly takesPayloads: boolean;
  /** If the field has it both ways round, the paper's way in words. `--orientation gay-hole` then swaps the sides. */
  readonly orientation: string | undefined;
  /** The paper that defines it, in Markdown, if that is not Lange and Yoshida's. */
  readonly definedIn: string | undefined;

  /** The verdict, straight from the definition. */
  oracle(question: QuestionOf<R>): boolean;
  /** Whether an answer is right. `rightAnswer` is the oracle's, which need not be the only right one. */
  accepts(question: QuestionOf<R>, answer: boolean, rightAnswer: boolean): boolean;
  /** Whether the oracle is quick on this question. If not, a verified certificate gives the verdict. */
  suitsOracle(question: QuestionOf<R>): boolean;
  /** The fast checker. If this is the oracle again, no test can tell that either is wrong. */
  decide(question: QuestionOf<R>): boolean;
  readonly certificates: CertificateRules<R> | undefined;
  readonly clashes: ClashRules<R> | undefined;
  readonly undecidable: UndecidableRules<R> | undefined;

  /** A random pair, for which both verdicts are common. If the sides are opposite, the caller takes the dual of its right. */
  draw(random: RandomSource, options: GeneratorOptions): QuestionFields[R];
  /** What the shrinker tries first, before the passes that serve every relation. */
  readonly shrinkPasses: readonly Pass[];
  /**
   * Pairs that any checker should get right, some yes and some no. They tell a broken set-up from a fault.
   * As with `draw`, the directions are written alike.
   */
  readonly trivialPairs: readonly (readonly [left: string, right: string])[];
  /** Findings that fail at different rules are kept apart. Both lists may be empty. */
  rulesIn(question: QuestionOf<R>): RulesInUse;

  /** Each verdict as a sentence. */
  readonly sentences: { readonly yes: string; readonly no: string };
  /**
   * Why the verdict is right, in a line or two. It is more exact with evidence.
   * `isSwapped` says that the reader gave the sides in Gay and Hole's order, and knows them by that.
   */
  explain(question: QuestionOf<R>, result: boolean, evidence?: Evidence, isSwapped?: boolean): string[];
  /** The name of its jest matcher. */
  readonly matcher: keyof RelationMatchers;
}
