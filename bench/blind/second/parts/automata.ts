/** Passes that merge the states of a type. */
import type { Edge, Place } from '../../first/right/places';
import { isChoice, sortOf, unfold } from '../../first/right/places';
import type { Numbers } from './numbers';
import { interner } from './numbers';

export const statesOf = (places: readonly Place[]): Place[] =>
  places.filter((place) => isChoice(place) || place.kind === 'end');

export const sortedEdges = ({ edges }: Place): Edge[] =>
  edges.toSorted((one, other) => (one.label < other.label ? -1 : 1));

/** The states after each message, and those that it carries, in the order of the labels. */
export const successorsOf = (state: Place): Place[] =>
  sortedEdges(state)
    .flatMap(({ payload, next }) => (payload && payload.kind !== 'sort' ? [payload, next] : [next]))
    .map(unfold);

export const messageOf = (edge: Edge): string =>
  JSON.stringify([edge.label, sortOf(edge) ?? Boolean(edge.payload)]);

export const offerOf = (state: Place): string =>
  JSON.stringify([state.kind, state.role, sortedEdges(state).map(messageOf)]);

export interface Refinement {
  /** What sets the first blocks apart. */
  offer(state: Place): string;
  /** What splits a block, given the blocks of a state's successors. */
  signature(blocks: number[]): string;
  /** Whether a round is run, if the blocks are not yet stable. */
  goesOn(round: number, states: number): boolean;
}

const REFINEMENT: Refinement = { offer: offerOf, signature: (blocks) => blocks.join(), goesOn: () => true };

function grouped<Key>(states: Iterable<Place>, keyOf: (state: Place) => Key): Place[][] {
  const groups: Place[][] = [];
  const numberOf = interner<Key>();
  for (const state of states) (groups[numberOf(keyOf(state))] ??= []).push(state);
  return groups;
}

/** Moore's algorithm. A round looks only at the states with a successor that has just moved. */
function refine(states: readonly Place[], { offer, signature, goesOn }: Refinement): Numbers {
  const successors = new Map(states.map((state) => [state, successorsOf(state)]));
  const sources = new Map(states.map((state): [Place, Place[]] => [state, []]));
  for (const [state, nexts] of successors) for (const next of nexts) sources.get(next)?.push(state);
  const blocks = new Map<Place, number>();
  const sizes: number[] = [];
  const blockOf: Numbers = (state) => blocks.get(state) as number;
  function addBlock(group: readonly Place[]): void {
    for (const state of group) blocks.set(state, sizes.length);
    sizes.push(group.length);
  }
  grouped(states, offer).forEach(addBlock);
  for (let round = 0, stale = new Set(states); stale.size > 0 && goesOn(round, states.length); round++) {
    const keyOf = (state: Place): string =>
      `${blockOf(state)}:${signature((successors.get(state) ?? []).map(blockOf))}`;
    const groups = grouped(stale, keyOf).sort((one, other) => one.length - other.length);
    stale = new Set();
    for (const group of groups) {
      if (sizes[blockOf(group[0])] === group.length) continue;
      sizes[blockOf(group[0])] -= group.length;
      addBlock(group);
      for (const state of group) for (const source of sources.get(state) ?? []) stale.add(source);
    }
  }
  return blockOf;
}

/** Lets the first state with each key stand for the others. */
export function mergeBy<Key>(places: readonly Place[], keyOf: (state: Place) => Key): void {
  for (const [first, ...others] of grouped(statesOf(places), keyOf))
    for (const state of others) state.target = first;
  for (const place of places) place.unfolded = undefined;
}

/** With no changes, this keeps the meaning of every place. */
export function minimise(places: readonly Place[], changes: Partial<Refinement>): void {
  mergeBy(places, refine(statesOf(places), { ...REFINEMENT, ...changes }));
}

/** The states of a binder's body, if it is a run of single messages that leads back to the binder. */
export function straightLoop(binder: Place): Place[] {
  const loop: Place[] = [];
  let place = binder.children[0];
  for (; place.edges.length === 1 && !place.edges[0].payload; place = place.edges[0].next) loop.push(place);
  return place.kind === 'var' && place.target === binder ? loop : [];
}
