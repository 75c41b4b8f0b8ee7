/** Faults in equivalence, duality, safety and well-formedness. */
import { normaliseBinders } from '../../spec/binding';
import { dual } from '../../spec/duality';
import { positions } from '../../spec/positions';
import { toJson } from '../../spec/syntax/render';
import type { SessionType, Term } from '../../spec/terms';
import { asSessionType, END, isChoice, opposite } from '../../spec/terms';
import { fold, rewrite, subterms, withChildren } from '../../spec/traversal';
import { findDefect, isWellFormed } from '../../spec/well-formed';
import type { Checker } from '../checker';
import { mutant, onPayloads } from './mutant';
import { RIGHT_PARTS, textbook } from './textbook';

const below = (left: SessionType, right: SessionType): boolean => textbook({}, left, right);
const same = (left: SessionType, right: SessionType): boolean => below(left, right) && below(right, left);
const turned = (term: Term): Term => (isChoice(term) ? { ...term, kind: opposite(term.kind) } : term);

const dualOutsideLoops = (type: SessionType): SessionType =>
  asSessionType(
    fold<Term>(
      type,
      (term, parts) => turned(withChildren(term, parts)),
      (term) => (term.kind === 'rec' ? term : undefined),
    ),
  );

/** A checker of well-formedness that overlooks whatever `repair` takes out. */
const overlooking = (name: string, description: string, repair: (term: Term, root: Term) => Term): Checker =>
  mutant('well-formed', name, description, ({ left }) =>
    isWellFormed(rewrite(left, (term) => repair(term, left))),
  );

export const OTHER_RELATION_MUTANTS: Checker[] = [
  mutant('equivalent', 'equivalent-one-way', 'Checks T ≤ U only', ({ left, right }) => below(left, right)),
  mutant(
    'equivalent',
    'equivalent-as-text',
    'Compares the texts, up to the names of binders',
    ({ left, right }) => toJson(normaliseBinders(left)) === toJson(normaliseBinders(right)),
  ),
  mutant('equivalent', 'equivalent-to-depth-30', 'Compares the trees down to depth 30', ({ left, right }) =>
    textbook(
      { fewer: () => 'both', shortcut: ({ depth }) => depth > 30 || undefined },
      left,
      right,
      'invariant',
    ),
  ),
  mutant('dual', 'dual-as-safe', 'Lets the receiver offer more', ({ left, right }) =>
    below(left, dual(right)),
  ),
  mutant('dual', 'dual-stops-at-binders', 'Does not go under a binder', ({ left, right }) =>
    same(dualOutsideLoops(left), right),
  ),
  onPayloads(
    mutant('dual', 'dual-of-payloads', 'Turns carried types round too', ({ left, right }) =>
      same(rewrite(left, turned), right),
    ),
  ),
  mutant(
    'safe',
    'safe-as-printed',
    'Follows Theorem 3 as it is printed',
    ({ left, right }) => below(left, dual(right)) || below(dual(left), right),
  ),
  mutant('safe', 'safe-only-if-dual', 'Wants exact duals', ({ left, right }) => same(left, dual(right))),
  mutant('safe', 'safe-when-one-ends', 'Misses error (c) when the right party has ended', ({ left, right }) =>
    textbook(
      { constructors: (goal) => goal.right.term.kind === 'end' || RIGHT_PARTS.constructors(goal) },
      left,
      dual(right),
    ),
  ),
  mutant(
    'well-formed',
    'loops-on-non-contractive',
    'Catches rec x. x, and loops on rec x. rec y. x',
    ({ left }) => {
      const isDirect = positions(left).some(({ binder, parent }) => binder && binder === parent);
      if (findDefect(left)?.rule === 'contractive' && !isDirect)
        throw new RangeError('Maximum call stack size exceeded');
      return isWellFormed(left);
    },
  ),
  overlooking('allows-empty-choices', 'Takes a choice of no branches for end', (term) =>
    isChoice(term) && term.branches.length === 0 ? END : term,
  ),
  overlooking('adjacent-repeats-only', 'Sees a repeated label only next to its twin', (term) => {
    if (!isChoice(term) || term.branches.some(({ label }, at) => label === term.branches[at + 1]?.label))
      return term;
    return { ...term, branches: term.branches.map((branch, at) => ({ ...branch, label: `${at}` })) };
  }),
  mutant(
    'well-formed',
    'binders-leak',
    'A binder anywhere in the type counts as binding its name',
    ({ left }) => {
      const defect = findDefect(left);
      const at = defect?.rule === 'closed' ? (defect.at as Term) : undefined;
      return (
        !defect ||
        subterms(left).some((term) => term.kind === 'rec' && at?.kind === 'var' && term.name === at.name)
      );
    },
  ),
];
