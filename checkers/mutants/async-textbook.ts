/** A plain checker of asynchronous subtyping, in parts that a mutant can replace. It is right, and says maybe past a bound. */
import { UndecidedError } from '../../spec/errors';
import type { Pair } from '../../spec/question';
import type { State } from '../async/machine';
import { Machine } from '../async/machine';

export interface AsyncGoal extends Pair<State> {
  readonly pending: readonly number[];
  readonly parent?: AsyncGoal;
  readonly depth: number;
}

export interface AsyncParts {
  /** A verdict on the goal without looking further, or undefined. */
  shortcut(goal: AsyncGoal): boolean | undefined;
  /** Goals with one key are compared once. */
  key(goal: AsyncGoal): string;
  mayEnd(goal: AsyncGoal): boolean;
  /** Whether the left, which sends, may leave a message unread for ever. */
  neverReads(goal: AsyncGoal): boolean;
  /** Whether the right, which receives, may never come to a send. */
  neverSends(goal: AsyncGoal): boolean;
  /** The receives of the right that become pending. */
  putOff(goal: AsyncGoal): [message: number, next: State][];
  /** Where in the list the pending receive is that the left must make. */
  due(goal: AsyncGoal): number;
  /** Whether it is a clash that this message is on one side only. */
  needs(goal: AsyncGoal, message: number): boolean;
  /** The verdict once the bound has been met, if no clash was found. Undefined is maybe. */
  readonly atBound: boolean | undefined;
  readonly mostPending: number;
}

const MOST_GOALS = 3000;

export const RIGHT_ASYNC_PARTS: AsyncParts = {
  shortcut: () => undefined,
  key: ({ left, right, pending }) => `${left.place} ${right.place} ${pending.join()}`,
  mayEnd: ({ right, pending }) => right.kind === 'end' && pending.length === 0,
  neverReads: ({ left, right, pending }) =>
    left.isEndless && (pending.length > 0 || right.kind === 'receive'),
  neverSends: ({ right }) => right.isEndless,
  putOff: ({ right }) => [...right.next],
  due: () => 0,
  needs: () => true,
  atBound: undefined,
  mostPending: 24,
};

function premisesOf(parts: AsyncParts, goal: AsyncGoal): AsyncGoal[] | undefined {
  const { left, right, pending } = goal;
  const next = (changes: Partial<AsyncGoal>): AsyncGoal => ({
    ...goal,
    ...changes,
    parent: goal,
    depth: goal.depth + 1,
  });
  if (left.kind === 'end') return parts.mayEnd(goal) ? [] : undefined;
  if (left.kind === 'receive' && pending.length > 0) {
    const due = parts.due(goal);
    const taken = left.next.get(pending[due]);
    if (taken) return [next({ left: taken, pending: pending.toSpliced(due, 1) })];
    return parts.needs(goal, pending[due]) ? undefined : [];
  }
  if (left.kind === 'send' && parts.neverReads(goal)) return undefined;
  if (left.kind === 'send' && right.kind === 'receive') {
    if (parts.neverSends(goal)) return undefined;
    return parts
      .putOff(goal)
      .map(([message, state]) => next({ right: state, pending: [...pending, message] }));
  }
  if (left.kind !== right.kind) return undefined;
  const premises: AsyncGoal[] = [];
  for (const message of (left.kind === 'send' ? left : right).next.keys()) {
    const [one, other] = [left.next.get(message), right.next.get(message)];
    if (one && other) premises.push(next({ left: one, right: other }));
    else if (parts.needs(goal, message)) return undefined;
  }
  return premises;
}

export function asyncTextbook(changes: Partial<AsyncParts>, pair: Pair): boolean {
  const parts = { ...RIGHT_ASYNC_PARTS, ...changes };
  const { left, right } = new Machine(pair).start;
  const goals: AsyncGoal[] = [{ left, right, pending: [], depth: 0 }];
  const seen = new Set<string>();
  let metBound = false;
  for (const goal of goals) {
    const verdict = parts.shortcut(goal);
    if (verdict === false) return false;
    if (verdict || seen.size === seen.add(parts.key(goal)).size) continue;
    if (seen.size > MOST_GOALS) throw new UndecidedError(`more than ${MOST_GOALS} pairs`);
    const premises = goal.pending.length > parts.mostPending ? [] : premisesOf(parts, goal);
    if (!premises) return false;
    metBound ||= goal.pending.length > parts.mostPending;
    for (const premise of premises) goals.push(premise);
  }
  const verdict = metBound ? parts.atBound : true;
  if (verdict === undefined) throw new UndecidedError(`more than ${parts.mostPending} pending receives`);
  return verdict;
}
