/** The families of the first set, with one more part, which stands around each whole question. */
import type { Question, Relation } from '../../../spec/question';
import type { Family, Fault } from '../first/family';
import { family } from '../first/family';

interface Around<Parts> {
  /** `decide` runs the checker, with any parts that are made for this question alone. */
  around(question: Question, decide: (changes?: Partial<Parts>) => boolean): boolean;
}

export type Faults<Parts> = readonly Fault<Parts & Around<Parts>>[];

export function familyOf<Parts extends object>(
  relation: Relation,
  decide: (question: Question, parts: Parts) => boolean,
  rightParts: Parts,
  faults: Faults<Parts>,
): Family {
  return family<Parts & Around<Parts>>(
    relation,
    (question, parts) => parts.around(question, (changes) => decide(question, { ...parts, ...changes })),
    { ...rightParts, around: (_, run) => run() },
    faults,
  );
}
