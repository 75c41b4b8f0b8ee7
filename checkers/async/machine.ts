/** Two types as one machine with a queue, which holds the receives that the right has put off and the left has yet to make. */
import { append } from '../../spec/lists';
import type { Position } from '../../spec/positions';
import { head, positions } from '../../spec/positions';
import type { Pair } from '../../spec/question';
import type { Direction, Term } from '../../spec/terms';
import { isChoice, messageKey, sortOf } from '../../spec/terms';

export interface State {
  readonly kind: Direction | 'end';
  readonly place: number;
  /** By the number of the message. */
  readonly next: Map<number, State>;
  /** Messages of its own direction can go on for ever from here. */
  isEndless: boolean;
}

/** A state of each side. With the queue, it is a configuration of the machine. */
export interface Control extends Pair<State> {
  readonly id: number;
}

export interface Move {
  readonly to: Control;
  readonly message: number;
  /** What becomes of the queue: the message is added at its end, or taken from its front. */
  readonly effect: 'none' | 'adds' | 'takes';
}

/** In place of the first message of an empty queue. */
export const NOTHING = -1;

/** A depth-first walk that keeps its own stack, since types may be a million messages deep. */
function markEndless(states: readonly State[]): void {
  const [onPath, done] = [new Set<State>(), new Set<State>()];
  for (const root of states) {
    const path = done.has(root) ? [] : [{ state: root, targets: root.next.values() }];
    while (path.length > 0) {
      const { state, targets } = path[path.length - 1];
      onPath.add(state);
      const target = targets.next().value;
      if (!target) {
        done.add(state);
        onPath.delete(state);
        path.pop();
        if (state.isEndless && path.length > 0) path[path.length - 1].state.isEndless = true;
      } else if (target.kind !== state.kind) continue;
      else if (onPath.has(target) || target.isEndless) state.isEndless = true;
      else if (!done.has(target)) path.push({ state: target, targets: target.next.values() });
    }
  }
}

export class Machine {
  readonly messages: { readonly label: string; readonly sort?: string }[] = [];
  readonly start: Control;
  /** The nodes of both types. */
  size = 0;
  private readonly numbers = new Map<string, number>();
  private readonly controls = new Map<number, Control>();

  constructor({ left, right }: Pair) {
    const [one, other] = [left, right].map((type) => this.compile(type));
    this.start = this.control(one, other);
  }

  control(left: State, right: State): Control {
    const key = left.place * this.size + right.place;
    let control = this.controls.get(key);
    if (!control) this.controls.set(key, (control = { left, right, id: this.controls.size }));
    return control;
  }

  /** Undefined at a clash. `first` is the message at the front of the queue. */
  movesFrom({ left, right }: Control, first: number): Move[] | undefined {
    const isEmpty = first === NOTHING;
    if (left.kind === 'end') return isEmpty && right.kind === 'end' ? [] : undefined;
    if (left.kind === 'receive' && !isEmpty) {
      const next = left.next.get(first);
      return next && [{ to: this.control(next, right), message: first, effect: 'takes' }];
    }
    const moves: Move[] = [];
    if (left.kind === 'send' && right.kind === 'receive') {
      if (left.isEndless || right.isEndless) return undefined;
      for (const [message, next] of right.next)
        moves.push({ to: this.control(left, next), message, effect: 'adds' });
      return moves;
    }
    if (left.kind !== right.kind || (left.isEndless && !isEmpty)) return undefined;
    for (const message of (left.kind === 'send' ? left : right).next.keys()) {
      const [one, other] = [left.next.get(message), right.next.get(message)];
      if (!one || !other) return undefined;
      moves.push({ to: this.control(one, other), message, effect: 'none' });
    }
    return moves;
  }

  private numberOf(label: string, sort?: string): number {
    const key = messageKey(label, sort);
    if (!this.numbers.has(key))
      this.numbers.set(key, append(this.messages, sort === undefined ? { label } : { label, sort }));
    return this.numbers.get(key) as number;
  }

  private compile(type: Term): State {
    const places = positions(type);
    this.size += places.length;
    const states = new Map<Position, State>();
    const stateAt = (position: Position): State => {
      const place = head(position);
      const { term, index } = place;
      const kind = isChoice(term) ? term.kind : 'end';
      if (!states.has(place)) states.set(place, { kind, place: index, next: new Map(), isEndless: false });
      return states.get(place) as State;
    };
    const start = stateAt(places[0]);
    for (const [{ term, children }, { next }] of states) {
      let child = 0;
      for (const branch of isChoice(term) ? term.branches : []) {
        if (branch.payload) child++;
        next.set(this.numberOf(branch.label, sortOf(branch)), stateAt(children[child++]));
      }
    }
    markEndless([...states.values()]);
    return start;
  }
}
