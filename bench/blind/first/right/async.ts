/** `async-subtype`, by visiting triples, nearest first. It says maybe if they neither clash nor run out in time. */
import { UndecidedError } from '../../../../spec/errors';
import type { Question } from '../../../../spec/question';
import type { Direction } from '../../../../spec/terms';
import type { Edge, Place } from './places';
import { sidesOf, sortOf, unfold } from './places';
import { addIfNew } from './search';

export interface Triple {
  readonly left: Place;
  readonly pending: readonly Edge[];
  readonly right: Place;
}

export interface AsyncParts {
  /** Makes the test of whether messages in one direction alone lead from a state to a loop. */
  canLoop(places: readonly Place[], direction: Direction): (state: Place) => boolean;
  /** Whether a left that sends must be unable to go on sending for ever. */
  mustStopSending(triple: Triple): boolean;
  mayEnd(triple: Triple): boolean;
  /** The receives of the right that a send goes past. */
  passed(right: Place): readonly Edge[];
  enqueue(pending: readonly Edge[], edge: Edge): readonly Edge[];
  /** The branch of the left that takes a pending message. */
  takePending(left: Place, message: Edge): Edge | undefined;
  /** Settles a triple without the rules. */
  shortcut(triple: Triple): boolean | undefined;
  key(triple: Triple): string;
}

const partnerOf = ({ edges }: Place, message: Edge): Edge | undefined =>
  edges.find((edge) => edge.label === message.label && sortOf(edge) === sortOf(message));

/** Strikes out the states whose messages all lead out of the set, until only those that reach a loop are left. */
function canLoop(places: readonly Place[], direction: Direction): (state: Place) => boolean {
  const states = places.filter(({ kind }) => kind === direction);
  const sources = new Map(states.map((state): [Place, Place[]] => [state, []]));
  const ways = new Map<Place, number>();
  for (const state of states) {
    const inside = state.edges.map(({ next }) => unfold(next)).filter((next) => sources.has(next));
    ways.set(state, inside.length);
    for (const next of inside) sources.get(next)?.push(state);
  }
  const struck = states.filter((state) => ways.get(state) === 0);
  for (const state of struck)
    for (const source of sources.get(state) ?? []) {
      ways.set(source, (ways.get(source) as number) - 1);
      if (ways.get(source) === 0) struck.push(source);
    }
  return (state) => Boolean(ways.get(state));
}

export const ASYNC: AsyncParts = {
  canLoop,
  mustStopSending: ({ pending, right }) => pending.length > 0 || right.kind === 'receive',
  mayEnd: ({ pending, right }) => pending.length === 0 && right.kind === 'end',
  passed: ({ edges }) => edges,
  enqueue: (pending, edge) => [...pending, edge],
  takePending: partnerOf,
  shortcut: () => undefined,
  // What follows a message stands for it, since each branch has a place of its own.
  key: ({ left, pending, right }) => `${left.id},${right.id}:${pending.map(({ next }) => next.id).join()}`,
};

export function decideAsync(question: Question, parts: AsyncParts): boolean {
  const sides = sidesOf(question);
  const sendsForEver = parts.canLoop(sides.left, 'send');
  const receivesForEver = parts.canLoop(sides.right, 'receive');

  /** An undefined entry is a clash. */
  function successors(triple: Triple): (Triple | undefined)[] {
    const { left, pending, right } = triple;
    const after = (own?: Edge, other?: Edge): Triple | undefined =>
      own && other && { left: unfold(own.next), pending, right: unfold(other.next) };
    if (left.kind === 'end') return parts.mayEnd(triple) ? [] : [undefined];
    if (left.kind === 'receive') {
      if (pending.length === 0)
        return right.kind === 'receive'
          ? right.edges.map((edge) => after(partnerOf(left, edge), edge))
          : [undefined];
      const taken = parts.takePending(left, pending[0]);
      return [taken && { left: unfold(taken.next), pending: pending.slice(1), right }];
    }
    if (parts.mustStopSending(triple) && sendsForEver(left)) return [undefined];
    if (right.kind === 'send') return left.edges.map((edge) => after(edge, partnerOf(right, edge)));
    if (right.kind === 'end' || receivesForEver(right)) return [undefined];
    return parts
      .passed(right)
      .map((edge) => ({ left, pending: parts.enqueue(pending, edge), right: unfold(edge.next) }));
  }

  let budget = 10_000 + 20 * (sides.left.length + sides.right.length);
  const triples: Triple[] = [{ left: unfold(sides.left[0]), pending: [], right: unfold(sides.right[0]) }];
  const seen = new Set([parts.key(triples[0])]);
  for (const triple of triples) {
    if (budget < 0) throw new UndecidedError('the triples did not run out within the budget');
    const settled = parts.shortcut(triple);
    if (settled === false) return false;
    for (const next of settled ? [] : successors(triple)) {
      if (!next) return false;
      budget -= 1 + next.pending.length / 8;
      if (addIfNew(seen, parts.key(next))) triples.push(next);
    }
  }
  return true;
}
