/** The certificate verifier. It searches for nothing: it applies one rule to each entry that it is given. */
import type { Certificate, Judgement, Step } from '../../spec/certificate';
import type { Position } from '../../spec/positions';
import { head, positions } from '../../spec/positions';
import type { Question } from '../../spec/question';
import { varianceOf } from '../../spec/question';
import { findDefect } from '../../spec/well-formed';
import type { Fact } from './formula-rules';
import { factPremises } from './formula-rules';
import type { Clash, Goal, Premise } from './pair-rules';
import { premisesOf } from './pair-rules';

function rootGoal({ relation }: Question, left: Position, right: Position): Goal {
  return {
    left: head(left),
    right: head(right),
    judgement: (relation === 'lambda-subtype' ? 'subtype' : relation) as Judgement,
  };
}

/** The goals along a path, and the clash at its end if it can be walked and there is one. */
export function followPath(question: Question, path: readonly Step[]): { goals: Goal[]; clash?: Clash } {
  const goals = [rootGoal(question, positions(question.left)[0], positions(question.right)[0])];
  const labelOf = (step: Step): string | undefined => ('label' in step ? step.label : undefined);
  let found = premisesOf(goals[0], varianceOf(question));
  for (const step of path) {
    const premises: Premise[] = Array.isArray(found) ? found : [];
    const next = premises.find(
      (premise) => premise.step.into === step.into && labelOf(premise.step) === labelOf(step),
    );
    if (!next) return { goals };
    goals.push(next);
    found = premisesOf(next, varianceOf(question));
  }
  return Array.isArray(found) ? { goals } : { goals, clash: found };
}

function simulationFault(
  question: Question,
  pairs: readonly (readonly [number, number, Judgement])[],
): string | undefined {
  const [lefts, rights] = [positions(question.left), positions(question.right)];
  const listed = new Set(pairs.map((pair) => pair.join()));
  const key = ({ left, right, judgement }: Goal): string => `${left.index},${right.index},${judgement}`;
  if (!listed.has(key(rootGoal(question, lefts[0], rights[0]))))
    return 'the simulation lacks the pair of the two roots';
  for (const [left, right, judgement] of pairs) {
    if (!lefts[left] || !rights[right])
      return `the pair [${left},${right}] names a place that the types do not have`;
    const premises = premisesOf({ left: lefts[left], right: rights[right], judgement }, varianceOf(question));
    if (!Array.isArray(premises)) return `no rule concludes the pair [${left},${right},${judgement}]`;
    const missing = premises.find((premise) => !listed.has(key(premise)));
    if (missing)
      return `the pair [${left},${right},${judgement}] needs [${key(missing)}], which is not listed`;
  }
  return undefined;
}

function factsFault(
  question: Question,
  result: boolean,
  facts: readonly (readonly [number, number])[],
): string | undefined {
  const [states, formulae] = [positions(question.left), positions(question.right)];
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

/** Why the certificate does not establish its verdict, or undefined if it does. */
export function certificateFault(certificate: Certificate): string | undefined {
  const defect = findDefect(certificate.left) ?? findDefect(certificate.right);
  if (defect) return defect.cause;
  if (certificate.relation === 'well-formed') return 'well-formedness has no certificates';
  if (certificate.relation === 'satisfies') {
    return 'facts' in certificate
      ? factsFault(certificate, certificate.result, certificate.facts)
      : 'it has no facts';
  }
  if (certificate.result) {
    return 'simulation' in certificate
      ? simulationFault(certificate, certificate.simulation)
      : 'a "yes" needs a simulation';
  }
  if (!('path' in certificate)) return 'a "no" needs a path';
  const { goals, clash } = followPath(certificate, certificate.path);
  if (goals.length <= certificate.path.length) return `step ${goals.length} of the path cannot be taken`;
  return clash ? undefined : 'there is no clash at the end of the path';
}
