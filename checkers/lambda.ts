/** Algorithms for subtyping recursive λ-calculus types. */
import { lambdaFormula } from '../spec/lambda-characteristic';
import { PairSet } from '../spec/pairs';
import type { LambdaType } from '../spec/terms';
import { unfoldOnce } from '../spec/transitions';
import { modelCheck } from './model-checker';
import type { State } from './term-automaton';
import { termAutomaton } from './term-automaton';

/** In Amadio and Cardelli's style: unfold, and keep a trail of the pairs that are assumed. */
export function amadioCardelli(lower: LambdaType, upper: LambdaType): boolean {
  const trail = new PairSet<LambdaType>();
  const goals: [LambdaType, LambdaType][] = [[lower, upper]];
  for (let goal = goals.pop(); goal; goal = goals.pop()) {
    const [t, u] = goal;
    if (t.kind === 'bot' || u.kind === 'top' || !trail.add(t, u)) continue;
    if (t.kind === 'rec') goals.push([unfoldOnce(t), u]);
    else if (u.kind === 'rec') goals.push([t, unfoldOnce(u)]);
    else if (t.kind === 'arrow' && u.kind === 'arrow') goals.push([u.from, t.from], [t.to, u.to]);
    else return false;
  }
  return true;
}

const RANK: Partial<Record<State['kind'], number>> = { bot: 0, arrow: 1, top: 2 };

/** Kozen, Palsberg and Schwartzbach's product automaton: its states carry a polarity, which each 0 flips. */
export function polarProductIsEmpty(left: LambdaType, right: LambdaType): boolean {
  const seen = { positive: new PairSet<State>(), negative: new PairSet<State>() };
  const pending: [State, State, boolean][] = [
    [termAutomaton(left).initial, termAutomaton(right).initial, true],
  ];
  for (let state = pending.pop(); state; state = pending.pop()) {
    const [t, u, positive] = state;
    if (!seen[positive ? 'positive' : 'negative'].add(t, u)) continue;
    const gap = (RANK[u.kind] as number) - (RANK[t.kind] as number);
    if (positive ? gap < 0 : gap > 0) return false;
    if (t.kind !== 'arrow' || u.kind !== 'arrow') continue;
    for (const [action, next] of t.edges)
      pending.push([next, u.edges.get(action) as State, positive !== (action === '0')]);
  }
  return true;
}

/** Theorem 7, repaired: `u ⊨ Λ(t, top)`. */
export const byLambdaFormula = (left: LambdaType, right: LambdaType): boolean =>
  modelCheck(right, lambdaFormula(left, 'top')).result;
