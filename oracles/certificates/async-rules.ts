/**
 * What asynchronous subtyping asks of two places and the oldest pending receive. The definition speaks of input trees,
 * and asks the same of each of a tree's paths. So the rules are given for one path: a list of pending receives.
 */
import { match } from 'ts-pattern';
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

type Steps = ReadonlyMap<string, { readonly message: Message; readonly next: Position }>;

function stepsAt(place: Position): Steps {
  const below = branchPlaces(place);
  return new Map(
    (isChoice(place.term) ? place.term.branches : []).map((branch) => {
      const message = { label: branch.label, sort: sortOf(branch) };
      return [keyOf(message), { message, next: head(below.get(branch.label)?.next as Position) }];
    }),
  );
}

/** For each place, whether messages of its own direction can go on for ever: it is left once the others are struck out. */
function endlessChoices(places: readonly Position[]): boolean[] {
  const waysOn = places.map(() => 0);
  const sources: Position[][] = [];
  for (const place of places) {
    for (const next of isChoice(place.term) ? place.children.map(head) : []) {
      if (next.term.kind !== place.term.kind) continue;
      waysOn[place.index]++;
      (sources[next.index] ??= []).push(place);
    }
  }
  const struck = places.filter(({ index }) => waysOn[index] === 0);
  for (const { index } of struck)
    for (const source of sources[index] ?? []) if (--waysOn[source.index] === 0) struck.push(source);
  return waysOn.map((count) => count > 0);
}

const kindOf = ({ term }: Position): Direction | 'end' => (isChoice(term) ? term.kind : 'end');

export class AsyncRules {
  readonly places: Pair<readonly Position[]>;
  readonly start: Pair<Position>;
  private readonly endless: Pair<readonly boolean[]>;
  /** A wide choice is asked about each of its messages in turn. */
  private readonly knownSteps = new Map<Position, Steps>();

  constructor(pair: Pair) {
    const [left, right] = [pair.left, pair.right].map(positions);
    this.places = { left, right };
    this.start = { left: head(left[0]), right: head(right[0]) };
    this.endless = { left: endlessChoices(left), right: endlessChoices(right) };
  }

  premisesOf(goal: Pair<Position>, oldest?: Message): AsyncPremise[] | AsyncClash {
    const right = kindOf(goal.right);
    return match(kindOf(goal.left))
      .returnType<AsyncPremise[] | AsyncClash>()
      .with('end', () => (!oldest && right === 'end' ? [] : { cause: 'left-ends' }))
      .with('receive', () => {
        if (oldest) return this.pendingReceive(goal, oldest);
        if (right !== 'receive') return { cause: right === 'end' ? 'right-ends' : 'receives-early' };
        return this.bothMove(goal, 'right', 'not-received');
      })
      .with('send', () => {
        if (right === 'end') return { cause: 'right-ends' };
        if ((oldest || right === 'receive') && this.endless.left[goal.left.index])
          return { cause: 'send-loop' };
        if (right === 'send') return this.bothMove(goal, 'left', 'not-sent');
        if (this.endless.right[goal.right.index]) return { cause: 'receive-loop' };
        return [...this.stepsAt(goal.right).values()].map(({ message, next }) => ({
          left: goal.left,
          right: next,
          message,
          stays: 'left',
        }));
      })
      .exhaustive();
  }

  private stepsAt(place: Position): Steps {
    const steps = this.knownSteps.get(place) ?? stepsAt(place);
    if (steps.size > 1) this.knownSteps.set(place, steps);
    return steps;
  }

  private pendingReceive({ left, right }: Pair<Position>, message: Message): AsyncPremise[] | AsyncClash {
    const taken = this.stepsAt(left).get(keyOf(message));
    return taken
      ? [{ left: taken.next, right, message, stays: 'right' }]
      : { cause: 'not-received', message };
  }

  /** Each message of the side `fewer` must be on the other side too. */
  private bothMove(
    goal: Pair<Position>,
    fewer: Side,
    cause: 'not-received' | 'not-sent',
  ): AsyncPremise[] | AsyncClash {
    const premises: AsyncPremise[] = [];
    for (const [key, { message }] of this.stepsAt(goal[fewer])) {
      const [left, right] = [this.stepsAt(goal.left).get(key), this.stepsAt(goal.right).get(key)];
      if (!left || !right) return { cause, message };
      premises.push({ left: left.next, right: right.next, message });
    }
    return premises;
  }
}
