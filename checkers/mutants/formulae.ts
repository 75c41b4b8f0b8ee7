/** Faults in model checking. Each is the right model checker on what a faulty one would take the formula for. */
import { replaceVariable } from '../../spec/binding';
import { and, box, diamond, FALSE, TRUE } from '../../spec/formula';
import { toJson } from '../../spec/syntax/render';
import type { Formula, Term } from '../../spec/terms';
import { isChoice } from '../../spec/terms';
import { rewrite } from '../../spec/traversal';
import type { Checker } from '../checker';
import { modelCheck } from '../model-checker';
import { mutant } from './mutant';

function misreading(name: string, description: string, misread: (term: Term) => Term): Checker {
  return mutant(
    'satisfies',
    name,
    description,
    ({ left, right }) => modelCheck(rewrite(left, misread), rewrite(right, misread)).result,
  );
}

const cutOff = (term: Term, rest: Formula): Term =>
  term.kind === 'nu' ? replaceVariable(term.body, term.name, rest) : term;

export const FORMULA_MUTANTS: Checker[] = [
  misreading('box-needs-a-step', 'A box fails where its action is impossible', (term) =>
    term.kind === 'box' ? and(term, diamond(term.action, TRUE)) : term,
  ),
  misreading('diamond-as-box', 'A diamond over a variable holds where its action is impossible', (term) =>
    term.kind === 'diamond' && term.body.kind === 'var' ? box(term.action, term.body) : term,
  ),
  misreading('one-approximant', 'Evaluates a fixpoint once', (term) => cutOff(term, TRUE)),
  misreading('fixpoints-from-below', 'Starts a greatest fixpoint from ⊥', (term) => cutOff(term, FALSE)),
  misreading('actions-without-direction', 'Matches actions by label alone', (term) => {
    if (isChoice(term)) return { ...term, kind: 'send' };
    return 'action' in term ? { ...term, action: `!${term.action.slice(1)}` } : term;
  }),
  misreading(
    'two-boxes-always-hold',
    'Takes [a]false || [b]false for true, as if one step at most were possible',
    (term) =>
      term.kind === 'or' &&
      [term.left, term.right].every((part) => part.kind === 'box' && part.body.kind === 'false') &&
      toJson(term.left) !== toJson(term.right)
        ? TRUE
        : term,
  ),
  misreading('nested-or-dropped', 'Loses the first of three disjuncts', (term) =>
    term.kind === 'or' && term.left.kind === 'or' ? { ...term, left: term.left.right } : term,
  ),
];
