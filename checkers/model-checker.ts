/**
 * A model checker for the greatest-fixpoint fragment, in O(|model| · |formula|). Each pair of a state and a
 * subformula is taken to hold until its premises fail, and each failure is passed up once.
 */
import { enforceLimit } from '../spec/limits';
import { memoised, recentlyMemoised } from '../spec/memo';
import type { Position } from '../spec/positions';
import { head, positionsForAChecker } from '../spec/positions';
import type { Action, Formula, Type } from '../spec/terms';
import type { StepCounter } from './checker';
import type { State } from './term-automaton';
import { termAutomaton } from './term-automaton';

interface Cell {
  readonly state: State;
  readonly formula: Position;
  /** How many more premises must fail before this does. */
  failuresNeeded: number;
  failed: boolean;
  readonly dependants: Cell[];
}

export interface ModelCheck {
  readonly result: boolean;
  /** The places that share the verdict; those that fail come in the order in which they did. */
  facts(): [number, number][];
}

const rootOf = recentlyMemoised((formula: Formula): Position => head(positionsForAChecker(formula)[0]));
const asSet = memoised((actions: readonly Action[]) => new Set(actions));

export function modelCheck(type: Type, formula: Formula, counter?: StepCounter): ModelCheck {
  const automaton = termAutomaton(type);
  const cells = new Map<number, Cell>();
  const unexplored: Cell[] = [];
  const failures: Cell[] = [];

  function cellAt(state: State, place: Position): Cell {
    const key = place.index * automaton.places + state.place;
    let cell = cells.get(key);
    if (!cell) {
      cells.set(key, (cell = { state, formula: place, failuresNeeded: 1, failed: false, dependants: [] }));
      unexplored.push(cell);
      enforceLimit('pairs of states held as objects', cells.size);
    }
    return cell;
  }

  function premisesOf({ state, formula: { term, children } }: Cell): Cell[] {
    if (term.kind === 'box' || term.kind === 'diamond') {
      const next = state.edges.get(term.action);
      return next ? [cellAt(next, head(children[0]))] : [];
    }
    if (term.kind !== 'box-except') return children.map((child) => cellAt(state, head(child)));
    const others: Cell[] = [];
    for (const [action, next] of state.edges)
      if (!asSet(term.actions).has(action)) others.push(cellAt(next, head(children[0])));
    return others;
  }

  function failIfUnsupported(cell: Cell): void {
    if (cell.failed || cell.failuresNeeded > 0) return;
    cell.failed = true;
    failures.push(cell);
  }

  const root = cellAt(automaton.initial, rootOf(formula));
  let passedUp = 0;
  for (let cell = unexplored.pop(); cell && !root.failed; cell = unexplored.pop()) {
    const premises = premisesOf(cell);
    const { kind } = cell.formula.term;
    if (counter) counter.steps += 1 + premises.length;
    if (kind === 'or' || kind === 'diamond' || kind === 'false') cell.failuresNeeded = premises.length;
    for (const premise of premises) {
      if (premise.failed) cell.failuresNeeded--;
      else premise.dependants.push(cell);
    }
    failIfUnsupported(cell);
    while (passedUp < failures.length) {
      for (const dependant of failures[passedUp++].dependants) {
        dependant.failuresNeeded--;
        failIfUnsupported(dependant);
      }
    }
  }

  const facts = (): [number, number][] =>
    (root.failed ? failures : [...cells.values()].filter((cell) => !cell.failed)).map((cell) => [
      cell.state.place,
      cell.formula.index,
    ]);
  return { result: !root.failed, facts };
}
