/** A plain, right checker for session types, in replaceable parts. A mutant replaces one. */
import { addIfNew } from '../../spec/lists';
import type { BranchPlaces, Position } from '../../spec/positions';
import { branchPlaces, head, positions } from '../../spec/positions';
import type { Variance } from '../../spec/question';
import { DEFAULT_VARIANCE, payloadOrder } from '../../spec/question';
import type { Choice, Direction, SessionType } from '../../spec/terms';
import { haveSameRole, isChoice } from '../../spec/terms';
import { isWellFormed } from '../../spec/well-formed';

export interface Goal {
  readonly left: Position;
  readonly right: Position;
  readonly depth: number;
  /** The goal that this is a premise of, and the label between them. */
  readonly from?: readonly [Goal, string];
}

export type Arm = BranchPlaces & { readonly label: string };

/** What lasts for one question. */
export interface Run {
  /** The places of the left type, then those of the right. */
  readonly places: readonly (readonly Position[])[];
  readonly assumed: Set<unknown>;
  /** Scratch space for a mutant. */
  readonly notes: Map<unknown, number>;
  readonly variance: Variance;
}

export interface Parts {
  read(type: SessionType): SessionType;
  /** A verdict on the goal as it is written, before any unfolding. */
  shortcut(goal: Goal, run: Run): boolean | undefined;
  /** Goes past binders and variables. */
  unfold(place: Position, run: Run): Position;
  /** The name under which an unfolded goal is assumed. */
  key(goal: Goal, run: Run): unknown;
  /** The verdict on a goal that has been assumed. */
  revisited: boolean;
  /** A verdict from the constructors alone; undefined for two choices that go on to be compared. */
  constructors(goal: Goal): boolean | undefined;
  /** Asked of two choices. */
  rolesAgree(goal: Goal): boolean;
  /** The side whose labels must all be on the other. */
  fewer(kind: Direction): 'left' | 'right' | 'both' | 'neither';
  arms(choice: Position): Arm[];
  /** What stands for a label when labels are compared. */
  label(name: string, run: Run): unknown;
  /** For each of `fewer`, its partner among `more`. */
  partners(fewer: Arm[], more: Arm[], label: (name: string) => unknown): (Arm | undefined)[];
  /** The matched branches whose continuations are compared. */
  followed(pairs: [Arm, Arm][]): [Arm, Arm][];
  /** The ordered pairs that two payloads owe, or undefined if they clash. */
  carried(left: Arm, right: Arm, kind: Direction, run: Run): [Position, Position][] | undefined;
}

const isOnLeft = (place: Position, run: Run): boolean => run.places[0][place.index] === place;

export const RIGHT_PARTS: Parts = {
  read: (type) => type,
  shortcut: () => undefined,
  unfold: head,
  key: ({ left, right }, run) => `${isOnLeft(left, run)} ${left.index} ${right.index}`,
  revisited: true,
  constructors: ({ left: { term: t }, right: { term: u } }) => {
    if (t.kind === 'sort' && u.kind === 'sort') return t.name === u.name;
    return t.kind === u.kind && isChoice(t) ? undefined : t.kind === 'end' && u.kind === 'end';
  },
  rolesAgree: ({ left, right }) => haveSameRole(left.term as Choice, right.term as Choice),
  fewer: (kind) => (kind === 'send' ? 'left' : 'right'),
  arms: (choice) => [...branchPlaces(choice)].map(([label, places]) => ({ label, ...places })),
  label: (name) => name,
  partners: (fewer, more, label) => {
    const byLabel = new Map(more.map((arm) => [label(arm.label), arm]));
    return fewer.map((arm) => byLabel.get(label(arm.label)));
  },
  followed: (pairs) => pairs,
  carried: ({ payload: one }, { payload: other }, kind, { variance }) => {
    if (!one || !other) return one === other ? [] : undefined;
    const order = payloadOrder(variance, kind);
    const [forwards, backwards]: [Position, Position][] = [
      [one, other],
      [other, one],
    ];
    return order === 'both' ? [forwards, backwards] : [order === 'below' ? forwards : backwards];
  },
};

function premises(parts: Parts, goal: Goal, run: Run): Goal[] | undefined {
  if (!parts.rolesAgree(goal)) return undefined;
  const kind = goal.left.term.kind as Direction;
  const [lefts, rights] = [parts.arms(goal.left), parts.arms(goal.right)];
  const side = parts.fewer(kind);
  const [fewer, more] = side === 'right' ? [rights, lefts] : [lefts, rights];
  const partners = parts.partners(fewer, more, (name) => parts.label(name, run));
  if (side !== 'neither' && partners.includes(undefined)) return undefined;
  if (side === 'both' && fewer.length !== more.length) return undefined;
  const pairs = partners.flatMap((partner, index): [Arm, Arm][] =>
    !partner ? [] : [side === 'right' ? [partner, fewer[index]] : [fewer[index], partner]],
  );
  const goals: Goal[] = [];
  for (const [one, other] of parts.followed(pairs)) {
    const carried = parts.carried(one, other, kind, run);
    if (!carried) return undefined;
    for (const [left, right] of [[one.next, other.next], ...carried])
      goals.push({ left, right, depth: goal.depth + 1, from: [goal, one.label] });
  }
  return goals;
}

/** `lower ≤ upper`, depth first and with shared assumptions. */
export function textbook(
  changes: Partial<Parts>,
  lower: SessionType,
  upper: SessionType,
  variance: Variance = DEFAULT_VARIANCE,
): boolean {
  const parts = { ...RIGHT_PARTS, ...changes };
  const types = [lower, upper].map(parts.read);
  // A misread type may be one that unfolds for ever.
  if (changes.read && !types.every(isWellFormed)) throw new RangeError('Maximum call stack size exceeded');
  const places = types.map(positions);
  const run: Run = { places, assumed: new Set(), notes: new Map(), variance };
  const pending: Goal[] = [{ left: places[0][0], right: places[1][0], depth: 0 }];
  for (let written = pending.pop(); written; written = pending.pop()) {
    let verdict = parts.shortcut(written, run);
    if (verdict === undefined) {
      const goal = {
        ...written,
        left: parts.unfold(written.left, run),
        right: parts.unfold(written.right, run),
      };
      const isNew = addIfNew(run.assumed, parts.key(goal, run));
      verdict = parts.constructors(goal) ?? (isNew ? undefined : parts.revisited);
      const next = verdict === undefined ? premises(parts, goal, run) : [];
      if (!next) return false;
      pending.push(...next.reverse());
    }
    if (verdict === false) return false;
  }
  return true;
}
