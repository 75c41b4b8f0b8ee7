/** Section 5.1: Gay and Hole's algorithm. Two types count as equal in Γ if they are the same subterm. */
import { LimitError } from '../spec/errors';
import { PairMap } from '../spec/pairs';
import type { Choice, SessionType } from '../spec/terms';
import { isChoice } from '../spec/terms';
import { unfold, unfoldOnce } from '../spec/transitions';
import type { StepCounter } from './checker';

export const STEP_BUDGET = 5_000_000;

export interface GayHoleOptions {
  /** Keep an assumption after its branch of the derivation is done, which makes the algorithm polynomial. */
  readonly shareAssumptions?: boolean;
  readonly budget?: number;
  readonly counter?: StepCounter;
}

interface Judgement {
  readonly left: SessionType;
  readonly right: SessionType;
  readonly depth: number;
}

interface Assumption {
  inForce: boolean;
}

// The name of an equation is treated as a `rec` type is.
const isFolded = ({ kind }: SessionType): boolean => kind === 'rec' || kind === 'var';
const unfolded = (type: SessionType): SessionType => (type.kind === 'rec' ? unfoldOnce(type) : unfold(type));

/** The premises of [Sel] or [Bra]. */
function choicePremises(left: Choice, right: Choice, depth: number): Judgement[] | undefined {
  const [fewer, more] = left.kind === 'send' ? [left, right] : [right, left];
  const offered = new Map(more.branches.map(({ label, next }) => [label, next]));
  const premises: Judgement[] = [];
  for (const { label, next } of fewer.branches) {
    const partner = offered.get(label);
    if (!partner) return undefined;
    premises.push(
      left.kind === 'send' ? { left: next, right: partner, depth } : { left: partner, right: next, depth },
    );
  }
  return premises;
}

/** Whether `∅ ⊢ T ≤c U` is derivable from the rules of Figure 2. */
export function gayHole(lower: SessionType, upper: SessionType, options: GayHoleOptions = {}): boolean {
  const {
    shareAssumptions = false,
    budget = shareAssumptions ? Infinity : STEP_BUDGET,
    counter = { steps: 0 },
  } = options;
  const gamma = new PairMap<SessionType, Assumption>();
  // An assumption on the stack marks where its scope ends.
  const pending: (Judgement | Assumption)[] = [{ left: lower, right: upper, depth: 1 }];
  for (let item = pending.pop(); item; item = pending.pop()) {
    if ('inForce' in item) {
      item.inForce = false;
      continue;
    }
    const { left, right, depth } = item;
    if (++counter.steps > budget)
      throw new LimitError(`Gay and Hole's algorithm used up its budget of ${budget} steps`);
    counter.depth = Math.max(counter.depth ?? 0, depth);

    if (isFolded(left) || isFolded(right)) {
      let assumption = gamma.get(left, right);
      if (assumption?.inForce) continue; // [Assump]
      if (!assumption) gamma.set(left, right, (assumption = { inForce: true }));
      assumption.inForce = true;
      if (!shareAssumptions) pending.push(assumption);
      if (isFolded(left))
        pending.push({ left: unfolded(left), right, depth: depth + 1 }); // [RL]
      else pending.push({ left, right: unfolded(right), depth: depth + 1 }); // [RR]
    } else if (left.kind !== right.kind) {
      return false;
    } else if (isChoice(left) && isChoice(right)) {
      const premises = choicePremises(left, right, depth + 1);
      if (!premises) return false;
      for (const premise of premises) pending.push(premise);
    } // Otherwise [End].
  }
  return true;
}
