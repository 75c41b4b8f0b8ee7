/** Definition 6: a type as an automaton whose states are labelled with constructors. */
import { recentlyMemoised } from '../spec/memo';
import type { Position } from '../spec/positions';
import { head, positionsForAChecker } from '../spec/positions';
import type { Action, Choice, Term, Type } from '../spec/terms';
import { actionOf, isChoice } from '../spec/terms';

export interface State {
  /** The index of the constructor's place in the type. */
  readonly place: number;
  /** With the actions of `edges`, this is the state's label ℓ(q). */
  readonly kind: Term['kind'];
  readonly edges: Map<Action, State>;
  readonly role?: string;
}

export interface TermAutomaton {
  readonly initial: State;
  readonly states: readonly State[];
  /** More than the `place` of any state. */
  readonly places: number;
  /** No payload and no role is anywhere in the type, so the paper's algorithms take it as it is. */
  readonly isPlain: boolean;
}

/** `places` are all those of a type. */
export function automatonOf(places: readonly Position[]): TermAutomaton {
  const byPlace: (State | undefined)[] = places.map(() => undefined);
  const states: State[] = [];
  function stateAt(position: Position): State {
    const { index, term } = head(position);
    const known = byPlace[index];
    if (known) return known;
    const state: State = { place: index, kind: term.kind, edges: new Map(), role: (term as Choice).role };
    states.push((byPlace[index] = state));
    return state;
  }
  // Where both `top` and `bot` step to.
  const top: State = { place: places.length, kind: 'top', edges: new Map() };
  top.edges.set('top', top);

  const initial = stateAt(places[0]);
  let isPlain = true;
  for (const state of states) {
    const { term, children } = places[state.place];
    if (term.kind === 'arrow') state.edges.set('0', stateAt(children[0])).set('1', stateAt(children[1]));
    if (term.kind === 'top' || term.kind === 'bot') state.edges.set(term.kind, top);
    if (!isChoice(term)) continue;
    let used = 0;
    for (const { label, payload } of term.branches) {
      isPlain &&= !payload && !term.role;
      used += payload ? 2 : 1;
      state.edges.set(actionOf(term.kind, label), stateAt(children[used - 1]));
    }
  }
  return { initial, states, places: places.length + 1, isPlain };
}

export const termAutomaton = recentlyMemoised((type: Type) => automatonOf(positionsForAChecker(type)));
