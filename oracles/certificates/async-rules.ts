/**
 * What asynchronous subtyping asks of two places and the oldest pending receive. The definition speaks of input trees,
 * and asks the same of each of a tree's paths. So the rules are given for one path: a list of pending receives.
 */
import { match } from 'ts-pattern';
import { memoised } from '../../spec/memo';
import type { Position } from '../../spec/positions';
import { branchPlaces, head, positions } from '../../spec/positions';
import type { Pair, Side } from '../../spec/question';
import type { Direction } from '../../spec/terms';
import { isChoice, messageKey, sortOf } from '../../spec/terms';

export interface Message {
  readonly label: string;
  readonly sort?: string;
}

export interface AsyncPremise extends Pair<Position> {
  readonly message: Message;
  /** If the left stays, the right's receive becomes pending. If the right stays, the left has made the oldest pending one. */
  readonly stays?: Side;
}

export type AsyncClash =
  | { readonly cause: 'left-ends' | 'right-ends' | 'receives-early' | 'send-loop' | 'receive-loop' }
  | { readonly cause: 'not-received' | 'not-sent'; readonly message: Message };

export const keyOf = ({ label, sort }: Message): string => messageKey(label, sort);

const messagesAt = memoised((place: Position): Map<string, { message: Message; next: Position }> => {
  const below = branchPlaces(place);
  return new Map(
    (isChoice(place.term) ? place.term.branches : []).map((branch) => {
      const message = { label: branch.label, sort: sortOf(branch) };
      return [keyOf(message), { message, next: head(below.get(branch.label)?.next as Position) }];
    }),
  );
});

/** The choices from which messages of their own direction can go on for ever: those left once the others are struck out. */
function endlessChoices(places: readonly Position[]): Set<Position> {
  const choices = places.filter(({ term }) => isChoice(term));
  const waysOn = new Map<Position, number>();
  const sources = new Map<Position, Position[]>(choices.map((place) => [place, []]));
  for (const place of choices) {
    const alike = [...messagesAt(place).values()].filter(({ next }) => next.term.kind === place.term.kind);
    waysOn.set(place, alike.length);
    for (const { next } of alike) sources.get(next)?.push(place);
  }
  const struck = choices.filter((place) => waysOn.get(place) === 0);
  for (const place of struck) {
    for (const source of sources.get(place) ?? []) {
      waysOn.set(source, (waysOn.get(source) ?? 0) - 1);
      if (waysOn.get(source) === 0) struck.push(source);
    }
  }
  return new Set(choices.filter((place) => waysOn.get(place) !== 0));
}

const kindOf = ({ term }: Position): Direction | 'end' => (isChoice(term) ? term.kind : 'end');

export class AsyncRules {
  readonly places: Pair<readonly Position[]>;
  readonly start: Pair<Position>;
  private readonly endless: Set<Position>;

  constructor(pair: Pair) {
    const [left, right] = [pair.left, pair.right].map(positions);
    this.places = { left, right };
    this.start = { left: head(left[0]), right: head(right[0]) };
    this.endless = endlessChoices([...left, ...right]);
  }

  premisesOf(goal: Pair<Position>, oldest?: Message): AsyncPremise[] | AsyncClash {
    const right = kindOf(goal.right);
    return match(kindOf(goal.left))
      .returnType<AsyncPremise[] | AsyncClash>()
      .with('end', () => (!oldest && right === 'end' ? [] : { cause: 'left-ends' }))
      .with('receive', () => {
        if (oldest) return pendingReceive(goal, oldest);
        if (right !== 'receive') return { cause: right === 'end' ? 'right-ends' : 'receives-early' };
        return bothMove(goal, 'right', 'not-received');
      })
      .with('send', () => {
        if (right === 'end') return { cause: 'right-ends' };
        if ((oldest || right === 'receive') && this.endless.has(goal.left)) return { cause: 'send-loop' };
        if (right === 'send') return bothMove(goal, 'left', 'not-sent');
        if (this.endless.has(goal.right)) return { cause: 'receive-loop' };
        return [...messagesAt(goal.right).values()].map(({ message, next }) => ({
          left: goal.left,
          right: next,
          message,
          stays: 'left',
        }));
      })
      .exhaustive();
  }
}

function pendingReceive({ left, right }: Pair<Position>, message: Message): AsyncPremise[] | AsyncClash {
  const taken = messagesAt(left).get(keyOf(message));
  return taken ? [{ left: taken.next, right, message, stays: 'right' }] : { cause: 'not-received', message };
}

/** Each message of the side `fewer` must be on the other side too. */
function bothMove(
  goal: Pair<Position>,
  fewer: Side,
  cause: 'not-received' | 'not-sent',
): AsyncPremise[] | AsyncClash {
  const premises: AsyncPremise[] = [];
  for (const [key, { message }] of messagesAt(goal[fewer])) {
    const [left, right] = [messagesAt(goal.left).get(key), messagesAt(goal.right).get(key)];
    if (!left || !right) return { cause, message };
    premises.push({ left: left.next, right: right.next, message });
  }
  return premises;
}
