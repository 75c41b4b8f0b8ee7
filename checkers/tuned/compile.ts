/** Two types as flat integer arrays, with binders and variables resolved away. */
import { Scope } from '../../spec/scope';
import type { Term } from '../../spec/terms';

export const KINDS = { end: 0, send: 1, receive: 2, sort: 3, top: 4, bot: 5, arrow: 6 } as const;
export const NO_PAYLOAD = -1;

/**
 * The edges of state s are those from `firstEdge[s]` up to `firstEdge[s + 1]`. So that one loop serves all
 * types, an arrow is one edge to its result that carries its argument, and a sort is a loop with its name.
 */
export interface FlatTypes {
  readonly kind: Int32Array;
  /** The index of each state's place in its own type. */
  readonly place: Int32Array;
  readonly firstEdge: Int32Array;
  readonly label: Int32Array;
  readonly target: Int32Array;
  readonly payload: Int32Array;
  readonly labelNames: readonly string[];
  /** The left type starts at state 0, the right one here. */
  readonly rightRoot: number;
}

class IntList {
  private items = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const grown = new Int32Array(this.length * 4);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length++] = value;
  }

  set(index: number, value: number): void {
    this.items[index] = value;
  }

  done(): Int32Array {
    // A view of a small array would move it off the heap, which costs more than a copy.
    return this.items.length <= 16 ? this.items.slice(0, this.length) : this.items.subarray(0, this.length);
  }
}

class Compiler {
  readonly kind = new IntList();
  readonly place = new IntList();
  readonly firstEdge = new IntList();
  readonly label = new IntList();
  readonly target = new IntList();
  readonly payload = new IntList();
  readonly labelNames: string[] = [];
  private readonly labelIds = new Map<string, number>();
  private lastLabel = -1;

  /** Adds an edge and returns its slot: twice its index for its target, and one more for its payload. */
  private edge(name: string): number {
    // The second type mostly meets its labels in the order of the first, and a guess is cheaper than a look-up.
    let id = this.labelNames[this.lastLabel + 1] === name ? this.lastLabel + 1 : this.labelIds.get(name);
    if (id === undefined) this.labelIds.set(name, (id = this.labelNames.push(name) - 1));
    this.lastLabel = id;
    this.label.push(id);
    this.target.push(this.kind.length - 1);
    this.payload.push(NO_PAYLOAD);
    return 2 * (this.label.length - 1);
  }

  add(root: Term): void {
    const scope = new Scope<number>();
    const pending: (Term | string)[] = [root];
    const slots = [-1];
    this.lastLabel = -1;
    for (let place = 0, term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (typeof term === 'string') {
        scope.unbind(term);
        continue;
      }
      place++;
      if (term.kind === 'rec') {
        // If the variable is used at all, it stands for the very next state.
        scope.bind(term.name, this.kind.length);
        pending.push(term.name, term.body);
        continue;
      }
      const slot = slots.pop() as number;
      const state = term.kind === 'var' ? (scope.lookup(term.name) as number) : this.kind.length;
      if (slot >= 0) (slot & 1 ? this.payload : this.target).set(slot >> 1, state);
      if (term.kind === 'var') continue;

      this.kind.push(KINDS[term.kind as keyof typeof KINDS]);
      this.place.push(place - 1);
      this.firstEdge.push(this.label.length);
      if (term.kind === 'send' || term.kind === 'receive') {
        const { branches } = term;
        const first = 2 * this.label.length;
        for (const branch of branches) this.edge(branch.label);
        for (let index = branches.length - 1; index >= 0; index--) {
          const { next, payload } = branches[index];
          pending.push(next);
          slots.push(first + 2 * index);
          if (!payload) continue;
          pending.push(payload);
          slots.push(first + 2 * index + 1);
        }
      } else if (term.kind === 'arrow') {
        const first = this.edge('');
        pending.push(term.to, term.from);
        slots.push(first, first + 1);
      } else if (term.kind === 'sort') {
        this.edge(term.name);
      }
    }
  }
}

export function compile(left: Term, right: Term): FlatTypes {
  const compiler = new Compiler();
  compiler.add(left);
  const rightRoot = compiler.kind.length;
  compiler.add(right);
  compiler.firstEdge.push(compiler.label.length);
  const { kind, place, firstEdge, label, target, payload, labelNames } = compiler;
  return {
    kind: kind.done(),
    place: place.done(),
    firstEdge: firstEdge.done(),
    label: label.done(),
    target: target.done(),
    payload: payload.done(),
    labelNames,
    rightRoot,
  };
}
