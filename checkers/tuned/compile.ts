/** Two types as flat integer arrays, with binders and variables resolved away. */
import type { Position } from '../../spec/positions';
import { branchPlaces, head, positions } from '../../spec/positions';
import { Scope } from '../../spec/scope';
import { LabelTable, MANY_BRANCHES } from '../../spec/syntax/label-table';
import type { Branch, Choice, Term } from '../../spec/terms';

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
  /** By number. It may end in holes. */
  readonly labelNames: readonly string[];
  /** The left type starts at state 0, the right one here. */
  readonly rightRoot: number;
}

class IntList {
  private items = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.grow(this.length * 4);
    this.items[this.length++] = value;
  }

  /** Makes room for `count` more in one step. If it must grow, it leaves as much again for the other type. */
  reserve(count: number): void {
    if (this.length + count > this.items.length) this.grow(2 * (this.length + count));
  }

  private grow(capacity: number): void {
    const grown = new Int32Array(capacity);
    grown.set(this.items);
    this.items = grown;
  }

  set(index: number, value: number): void {
    this.items[index] = value;
  }

  done(): Int32Array {
    // A view of a small array would move it off the heap, which costs more than a copy.
    return this.items.length <= 16 ? this.items.slice(0, this.length) : this.items.subarray(0, this.length);
  }
}

/** The rest of a wide choice, as one item, so that the stack does not grow with the width. */
interface LaterBranches {
  readonly kind: 'later';
  readonly branches: readonly Branch[];
  readonly from: number;
  readonly firstSlot: number;
}

/** A string leaves that binder's scope. */
type Pending = Term | string | LaterBranches;

/** Stacks what follows the branches from `from` on, each term with the slot that its state goes into. */
function stackBranches(
  pending: Pending[],
  slots: number[],
  branches: readonly Branch[],
  from: number,
  firstSlot: number,
): void {
  const to = Math.min(branches.length, from + MANY_BRANCHES);
  if (to < branches.length) pending.push({ kind: 'later', branches, from: to, firstSlot });
  for (let index = to - 1; index >= from; index--) {
    const { next, payload } = branches[index];
    pending.push(next);
    slots.push(firstSlot + 2 * index);
    if (!payload) continue;
    pending.push(payload);
    slots.push(firstSlot + 2 * index + 1);
  }
}

class Compiler {
  readonly kind = new IntList();
  readonly place = new IntList();
  readonly firstEdge = new IntList();
  readonly label = new IntList();
  readonly target = new IntList();
  readonly payload = new IntList();
  /** One label under two roles counts as two, so choices with different roles have none in common. */
  readonly labelTable = new LabelTable();
  private lastLabel = -1;

  private labelId(name: string, role: string): number {
    // The second type mostly meets its labels in the order of the first, and a guess is cheaper than a look-up.
    const guess = this.lastLabel + 1;
    return this.labelTable.hasAt(guess, name, role) ? guess : this.labelTable.numberOf(name, role);
  }

  private state(term: Term, place: number): void {
    this.kind.push(KINDS[term.kind as keyof typeof KINDS]);
    this.place.push(place);
    this.firstEdge.push(this.label.length);
  }

  /** Adds an edge and returns its slot: twice its index for its target, and one more for its payload. */
  private edge(name: string, role = ''): number {
    return this.numberedEdge(this.labelId(name, role));
  }

  private numberedEdge(label: number): number {
    this.label.push((this.lastLabel = label));
    this.target.push(this.kind.length - 1);
    this.payload.push(NO_PAYLOAD);
    return 2 * (this.label.length - 1);
  }

  private edges(branches: readonly Branch[], role: string): void {
    if (branches.length >= MANY_BRANCHES) {
      for (const list of [this.kind, this.place, this.firstEdge, this.label, this.target, this.payload])
        list.reserve(branches.length + 1);
      if (!this.labelTable.hasAt(this.lastLabel + 1, branches[0].label, role))
        return this.labelTable.numberEach(branches, role, (label) => this.numberedEdge(label));
    }
    for (const { label } of branches) this.numberedEdge(this.labelId(label, role));
  }

  /** In one pass, which needs each binder before its uses. It gives up on equations, and then returns false. */
  addTree(root: Term): boolean {
    const scope = new Scope<number>();
    const pending: Pending[] = [root];
    const slots = [-1];
    this.lastLabel = -1;
    for (let place = 0, term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (typeof term === 'string') {
        scope.unbind(term);
        continue;
      }
      if (term.kind === 'later') {
        stackBranches(pending, slots, term.branches, term.from, term.firstSlot);
        continue;
      }
      place++;
      if (term.kind === 'rec') {
        // If the variable is used at all, it stands for the very next state.
        scope.bind(term.name, this.kind.length);
        pending.push(term.name, term.body);
        continue;
      }
      if (term.kind === 'var' && term.equations) return false;
      const slot = slots.pop() as number;
      const state = term.kind === 'var' ? (scope.lookup(term.name) as number) : this.kind.length;
      if (slot >= 0) (slot & 1 ? this.payload : this.target).set(slot >> 1, state);
      if (term.kind === 'var') continue;

      this.state(term, place - 1);
      if (term.kind === 'send' || term.kind === 'receive') {
        const { branches } = term;
        if (branches.length === 1 && !branches[0].payload) {
          // The commonest state, which is faster without the loops.
          slots.push(this.edge(branches[0].label, term.role ?? ''));
          pending.push(branches[0].next);
          continue;
        }
        const first = 2 * this.label.length;
        this.edges(branches, term.role ?? '');
        stackBranches(pending, slots, branches, 0, first);
      } else if (term.kind === 'arrow') {
        const first = this.edge('');
        pending.push(term.to, term.from);
        slots.push(first, first + 1);
      } else if (term.kind === 'sort') {
        this.edge(term.name);
      }
    }
    return true;
  }

  /** For any session type. States are numbered as they are reached. */
  addStates(root: Term): void {
    const first = this.kind.length;
    const numbers = new Map<Position, number>();
    function numberOf(place: Position): number {
      const state = head(place);
      if (!numbers.has(state)) numbers.set(state, first + numbers.size);
      return numbers.get(state) as number;
    }
    numberOf(positions(root)[0]);
    for (const state of numbers.keys()) {
      const { term, index } = state;
      this.state(term, index);
      if (term.kind === 'sort') this.edge(term.name);
      for (const [label, { next, payload }] of branchPlaces(state)) {
        const edge = this.edge(label, (term as Choice).role ?? '') >> 1;
        this.target.set(edge, numberOf(next));
        if (payload) this.payload.set(edge, numberOf(payload));
      }
    }
  }
}

export function compile(left: Term, right: Term, areTrees = true): FlatTypes {
  const compiler = new Compiler();
  let rightRoot = 0;
  for (const side of [left, right]) {
    rightRoot = compiler.kind.length;
    if (!areTrees) compiler.addStates(side);
    else if (!compiler.addTree(side)) return compile(left, right, false);
  }
  compiler.firstEdge.push(compiler.label.length);
  const { kind, place, firstEdge, label, target, payload, labelTable } = compiler;
  return {
    kind: kind.done(),
    place: place.done(),
    firstEdge: firstEdge.done(),
    label: label.done(),
    target: target.done(),
    payload: payload.done(),
    labelNames: labelTable.labels,
    rightRoot,
  };
}
