/** Builds the checkers of one relation from its right parts, and the parts that each fault replaces. */
import type { Checker } from '../../../checkers/checker';
import { readFormula, readLambdaType, readOpenType, readType } from '../../../index';
import type { Question, Relation, Variance } from '../../../spec/question';
import type { SessionType } from '../../../spec/terms';
import type { BlindChecker } from '../blind-checker';

/** The sides of a question, as text. Only a type that no text gives is a term. */
type Written = readonly [left: string | SessionType, right?: string];

export interface Fault<Parts> extends Pick<Checker, 'name' | 'description' | 'showsWith' | 'needs'> {
  /** The questions that come before the witness, for a fault that keeps state. */
  readonly earlier?: readonly Written[];
  readonly witness: Written;
  /** A function is called at each start, so that its parts can share what they remember. */
  readonly parts: Partial<Parts> | (() => Partial<Parts>);
}

export interface Family {
  readonly right: Checker;
  readonly faulty: readonly BlindChecker[];
}

function questionOf(relation: Relation, [text, right = 'end']: Written, variance?: Variance): Question {
  if (relation === 'lambda-subtype')
    return { relation, left: readLambdaType(text as string), right: readLambdaType(right) };
  const read = relation === 'well-formed' ? readOpenType : readType;
  const left = typeof text === 'string' ? read(text) : text;
  if (relation === 'satisfies') return { relation, left, right: readFormula(right) };
  if (relation === 'subtype' && variance) return { relation, left, right: readType(right), variance };
  return { relation, left, right: readType(right) };
}

export function family<Parts extends object>(
  relation: Relation,
  decide: (question: Question, parts: Parts) => boolean,
  rightParts: Parts,
  faults: readonly Fault<Parts>[],
): Family {
  const relations = [relation];
  return {
    right: {
      name: `right-${relation}`,
      description: `Decides ${relation}, with no fault.`,
      relations,
      start: () => (question) => decide(question, rightParts),
    },
    faulty: faults.map(({ earlier = [], witness, parts, ...about }) => ({
      ...about,
      ...(earlier.length > 0 && { keepsState: true }),
      relations,
      witness: [...earlier, witness].map((written) => questionOf(relation, written, about.showsWith)),
      start() {
        const all = { ...rightParts, ...(typeof parts === 'function' ? parts() : parts) };
        return (question) => decide(question, all);
      },
    })),
  };
}
