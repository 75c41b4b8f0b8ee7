/** The rules of `subtype`, `equivalent`, `dual` and `safe`. */
import type { Pair, Question } from '../../../../spec/question';
import type { Edge, Place } from './places';
import { isChoice } from './places';
import type { Goal, Mode, Premise, SearchParts } from './search';
import { SEARCH, search } from './search';

export type EdgePair = readonly [Edge, Edge];

export interface SessionParts extends SearchParts {
  kindsAgree(goal: Goal): boolean;
  rolesAgree(goal: Goal): boolean;
  /** The side all of whose labels the other must have. */
  narrower(goal: Goal): 'left' | 'right' | 'both';
  /** Each of `fewer` with its partner in `more`, or undefined if one has none. */
  match(fewer: readonly Edge[], more: readonly Edge[]): EdgePair[] | undefined;
  /** Whether two payloads can be related at all. */
  payloadsAgree(left: Place | undefined, right: Place | undefined): boolean;
  carried(goal: Goal, payloads: Pair<Place>): Premise[];
  continuations(goal: Goal, pairs: readonly EdgePair[]): Premise[];
}

export const forwards = (mode: Mode, { left, right }: Pair<Place>): Premise => ({ mode, left, right });
export const backwards = (mode: Mode, { left, right }: Pair<Place>): Premise => ({
  mode,
  left: right,
  right: left,
});

export const SESSION: SessionParts = {
  ...SEARCH,
  kindsAgree({ mode, left, right }) {
    if (mode === 'subtype' || mode === 'equivalent') return left.kind === right.kind;
    if (isChoice(left) && isChoice(right)) return left.kind !== right.kind;
    return left.kind === 'end' && right.kind === 'end';
  },
  rolesAgree: ({ left, right }) => left.role === right.role,
  narrower({ mode, left }) {
    if (mode === 'equivalent' || mode === 'dual') return 'both';
    return left.kind === 'send' ? 'left' : 'right';
  },
  match(fewer, more) {
    const byLabel = new Map(more.map((edge) => [edge.label, edge]));
    const pairs: EdgePair[] = [];
    for (const edge of fewer) {
      const partner = byLabel.get(edge.label);
      if (!partner) return undefined;
      pairs.push([edge, partner]);
    }
    return pairs;
  },
  payloadsAgree(left, right) {
    if (!left || !right) return left === right;
    if (left.kind !== 'sort' && right.kind !== 'sort') return true;
    return left.kind === right.kind && left.name === right.name;
  },
  carried({ mode, left, variance }, payloads) {
    if (mode === 'equivalent' || mode === 'dual') return [forwards('equivalent', payloads)];
    if (variance === 'invariant') return [forwards('subtype', payloads), backwards('subtype', payloads)];
    // Safety asks what the default variance does: that the expected type is below the one that is sent.
    const isCovariant = (variance === 'paper') === (left.kind === 'send');
    return [(isCovariant ? forwards : backwards)('subtype', payloads)];
  },
  continuations: ({ mode }, pairs) =>
    pairs.map(([left, right]) => ({ mode, left: left.next, right: right.next })),
};

/** Between two parties, each side names the other, so their roles are not compared. */
export const TWO_PARTY: SessionParts = { ...SESSION, rolesAgree: () => true };

function pairsOf(goal: Goal, parts: SessionParts): EdgePair[] | undefined {
  const { left, right } = goal;
  const narrower = parts.narrower(goal);
  if (narrower === 'right') return parts.match(right.edges, left.edges)?.map(([one, other]) => [other, one]);
  if (narrower === 'both' && left.edges.length !== right.edges.length) return undefined;
  return parts.match(left.edges, right.edges);
}

function premisesOf(goal: Goal, parts: SessionParts): Premise[] | undefined {
  if (!parts.kindsAgree(goal)) return undefined;
  if (!isChoice(goal.left) || !isChoice(goal.right)) return [];
  const pairs = parts.rolesAgree(goal) ? pairsOf(goal, parts) : undefined;
  if (!pairs) return undefined;
  const carried: Premise[] = [];
  for (const [{ payload: left }, { payload: right }] of pairs) {
    if (!parts.payloadsAgree(left, right)) return undefined;
    if (left && right && left.kind !== 'sort' && right.kind !== 'sort')
      carried.push(...parts.carried(goal, { left, right }));
  }
  return [...carried, ...parts.continuations(goal, pairs)];
}

export const decideSession = (question: Question, parts: SessionParts): boolean =>
  search(question, parts, (goal) => premisesOf(goal, parts));
