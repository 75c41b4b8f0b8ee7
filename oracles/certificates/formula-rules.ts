/** What satisfaction asks of one place of a type and one of a formula. */
import { match } from 'ts-pattern';
import { byKind, is } from '../../spec/by-kind';
import { memoised } from '../../spec/memo';
import type { BranchPlaces, Position } from '../../spec/positions';
import { branchPlaces, head } from '../../spec/positions';
import type { Action, Formula } from '../../spec/terms';
import { actionOf, isChoice } from '../../spec/terms';

export interface Fact {
  readonly state: Position;
  readonly formula: Position;
  /** The action that leads to `state`, where the rule took one. */
  readonly action?: Action;
}

const stepsOf = memoised((state: Position): Map<Action, BranchPlaces> => {
  const { term } = state;
  return new Map(
    isChoice(term)
      ? [...branchPlaces(state)].map(([label, places]) => [actionOf(term.kind, label), places])
      : [],
  );
});

interface FactRule {
  readonly needs: 'every' | 'some';
  readonly premises: Fact[];
}

/** The fact holds if `every` one of the premises does, or if `some` one does. */
export function factPremises({ state, formula }: Fact): FactRule {
  const parts = formula.children.map(head);
  const here = (): Fact[] => parts.map((part) => ({ state, formula: part }));
  const after = (actions: readonly Action[]): Fact[] =>
    actions.flatMap((action) => {
      const branch = stepsOf(state).get(action);
      return branch ? [{ state: head(branch.next), formula: parts[0], action }] : [];
    });
  const allBut = (excepted: Set<Action>): Action[] =>
    [...stepsOf(state).keys()].filter((action) => !excepted.has(action));
  // A fact's places are past every binder and variable.
  return match(byKind(formula.term as Exclude<Formula, { kind: 'nu' | 'var' }>))
    .returnType<FactRule>()
    .when(is('true', 'and'), () => ({ needs: 'every', premises: here() }))
    .when(is('false', 'or'), () => ({ needs: 'some', premises: here() }))
    .when(is('box'), ({ action }) => ({ needs: 'every', premises: after([action]) }))
    .when(is('diamond'), ({ action }) => ({ needs: 'some', premises: after([action]) }))
    .when(is('box-except'), ({ actions }) => ({
      needs: 'every',
      premises: after(allBut(new Set(actions))),
    }))
    .exhaustive();
}
