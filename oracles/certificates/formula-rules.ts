/** What satisfaction asks of one place of a type and one of a formula. */
import { memoised } from '../../spec/memo';
import type { BranchPlaces, Position } from '../../spec/positions';
import { branchPlaces, head } from '../../spec/positions';
import type { Action } from '../../spec/terms';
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

/** The fact holds if `every` one of the premises does, or if `some` one does. */
export function factPremises({ state, formula }: Fact): { needs: 'every' | 'some'; premises: Fact[] } {
  const { term } = formula;
  const needs = term.kind === 'false' || term.kind === 'or' || term.kind === 'diamond' ? 'some' : 'every';
  const parts = formula.children.map(head);
  if (!('action' in term || 'actions' in term))
    return { needs, premises: parts.map((part) => ({ state, formula: part })) };
  const steps = stepsOf(state);
  const excepted = new Set('actions' in term ? term.actions : []);
  const taken = ('action' in term ? [term.action] : [...steps.keys()]).filter(
    (action) => steps.has(action) && !excepted.has(action),
  );
  const after = (action: Action): Position => head((steps.get(action) as BranchPlaces).next);
  return { needs, premises: taken.map((action) => ({ state: after(action), formula: parts[0], action })) };
}
