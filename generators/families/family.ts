/** A family is one kind of random case, and its variants are the ways to draw one. */
import type { Pair, Question } from '../../spec/question';
import type { SessionType } from '../../spec/terms';
import type { GeneratorOptions, Trait } from '../options';
import type { QuestionSource } from '../question-source';
import type { RandomSource } from '../random/random-source';

/** What a variant draws one case with. */
export interface Turn {
  readonly random: RandomSource;
  readonly source: QuestionSource;
  /** Its size, and which of the things that the checker takes it should have. */
  readonly options: GeneratorOptions;
  /** How many turns this variant has had before. */
  readonly number: number;
  /** The next of the items at each turn. Chance would leave some out of a run. */
  inTurn<T>(items: readonly T[]): T;
}

export interface Variant {
  readonly name: string;
  /** Its turns, against those of the other variants of its family. The default is 1. */
  readonly weight?: number;
  /** It has turns only if the checker and the relation take this. */
  readonly needs?: Trait;
  /** If it finds no question, an ordinary one stands in. A sequence has as many as its family's `length`. */
  draw(turn: Turn): Question | readonly Question[] | undefined;
}

export interface Family {
  readonly name: string;
  /** Its turns, against those of the other families: if one process answers many questions, and if each starts one. */
  readonly share: { readonly served: number; readonly executed: number };
  /** In place of a share, it has one case at this place of each period of a served run. */
  readonly once?: { readonly period: number; readonly place: number };
  /** The questions of a case, if it is a sequence. */
  readonly length?: number;
  /** The budget of a family of large cases: the sizes of each variant's first turns, and of its later ones. */
  readonly scales?: { readonly first: readonly number[]; readonly later: readonly number[] };
  readonly variants: readonly Variant[];
}

/** A variant that is written for session types, and serves every relation in translation. */
export const translated =
  (draw: (turn: Turn) => Pair<SessionType>) =>
  (turn: Turn): Question | undefined => {
    const { random, source } = turn;
    const pair = source.form.translated(random, draw(turn));
    return pair && source.questionOf(pair);
  };
