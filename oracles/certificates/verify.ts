/** The certificate verifier. It searches for nothing: it applies one rule to each entry that it is given. */
import type { Comparison, Judgement, Step, VerdictWithEvidence } from '../../spec/certificate';
import { JUDGEMENTS } from '../../spec/certificate';
import type { Position } from '../../spec/positions';
import { head, positions } from '../../spec/positions';
import type { Pair } from '../../spec/question';
import type { Fact } from './formula-rules';
import { factPremises } from './formula-rules';
import type { Clash, Goal, Premise } from './pair-rules';
import { premisesOf } from './pair-rules';

const rootGoal = (left: Position, right: Position, judgement: Judgement): Goal => ({
  left: head(left),
  right: head(right),
  judgement,
});

/** The goals along a path, and the clash at its end if it can be walked and there is one. */
export function followPath(
  { left, right, judgement, variance }: Comparison,
  path: readonly Step[],
): { goals: Goal[]; clash?: Clash } {
  const goals = [rootGoal(positions(left)[0], positions(right)[0], judgement)];
  const labelOf = (step: Step): string | undefined => ('label' in step ? step.label : undefined);
  let found = premisesOf(goals[0], variance);
  for (const step of path) {
    const premises: Premise[] = Array.isArray(found) ? found : [];
    const next = premises.find(
      (premise) => premise.step.into === step.into && labelOf(premise.step) === labelOf(step),
    );
    if (!next) return { goals };
    goals.push(next);
    found = premisesOf(next, variance);
  }
  return Array.isArray(found) ? { goals } : { goals, clash: found };
}

function simulationFault(
  comparison: Comparison,
  pairs: readonly (readonly [number, number, Judgement])[],
): string | undefined {
  const { variance } = comparison;
  const [lefts, rights] = [positions(comparison.left), positions(comparison.right)];
  const stray = pairs.find(([left, right]) => !lefts[left] || !rights[right]);
  if (stray) return `the pair [${stray[0]},${stray[1]}] names a place that the types do not have`;
  // Numbers, since a simulation may have millions of pairs.
  const keyOf = (left: number, right: number, judgement: Judgement): number =>
    (left * rights.length + right) * JUDGEMENTS.length + JUDGEMENTS.indexOf(judgement);
  const listed = new Set(pairs.map((pair) => keyOf(...pair)));
  const isListed = ({ left, right, judgement }: Goal): boolean =>
    listed.has(keyOf(left.index, right.index, judgement));
  if (!isListed(rootGoal(lefts[0], rights[0], comparison.judgement)))
    return 'the simulation lacks the pair of the two roots';
  for (const [left, right, judgement] of pairs) {
    const premises = premisesOf({ left: lefts[left], right: rights[right], judgement }, variance);
    if (!Array.isArray(premises)) return `no rule concludes the pair [${left},${right},${judgement}]`;
    const missing = premises.find((premise) => !isListed(premise));
    if (missing)
      return `the pair [${left},${right},${judgement}] needs [${missing.left.index},${missing.right.index},${missing.judgement}], which is not listed`;
  }
  return undefined;
}

/** Why the evidence does not show whether the type on the left satisfies the formula, or undefined if it does. */
export function satisfactionFault({ left, right }: Pair, evidence: VerdictWithEvidence): string | undefined {
  if (!('facts' in evidence)) return 'it has no facts';
  const { result, facts } = evidence;
  const [states, formulae] = [positions(left), positions(right)];
  const usable = new Set(result ? facts.map((fact) => fact.join()) : []);
  const isUsable = ({ state, formula }: Fact): boolean => usable.has(`${state.index},${formula.index}`);
  for (const [state, formula] of facts) {
    const fact = { state: states[state], formula: formulae[formula] };
    if (![fact.state, fact.formula].every((place) => place && head(place) === place)) {
      return `the fact [${state},${formula}] does not name two constructors`;
    }
    const { needs, premises } = factPremises(fact);
    const follows = (needs === 'every') === result ? premises.every(isUsable) : premises.some(isUsable);
    if (!follows)
      return `the fact [${state},${formula}] does not follow from the ${result ? 'other' : 'earlier'} ones`;
    usable.add(`${state},${formula}`);
  }
  return isUsable({ state: head(states[0]), formula: head(formulae[0]) })
    ? undefined
    : 'the facts lack the two roots';
}

/** Why the evidence does not establish its verdict on two types, or undefined if it does. */
export function comparisonFault(comparison: Comparison, evidence: VerdictWithEvidence): string | undefined {
  if (evidence.result) {
    return 'simulation' in evidence
      ? simulationFault(comparison, evidence.simulation)
      : 'a "yes" needs a simulation';
  }
  if (!('path' in evidence)) return 'a "no" needs a path';
  const { goals, clash } = followPath(comparison, evidence.path);
  if (goals.length <= evidence.path.length) return `step ${goals.length} of the path cannot be taken`;
  return clash ? undefined : 'there is no clash at the end of the path';
}
