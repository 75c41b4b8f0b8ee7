/** `T ⊨ φ`, Section 3.1. A formula's meaning is worked out for all states of T at once. */
import type { Formula, Nu, Type } from '../spec/terms';
import { transitionSystem } from '../spec/transitions';

/** For each state, whether it satisfies the formula. */
type Meaning = readonly boolean[];

interface Environment {
  readonly name: string;
  readonly meaning: Meaning;
  readonly outer?: Environment;
  used: boolean;
}

export function satisfies(type: Type, formula: Formula): boolean {
  const { steps } = transitionSystem(type);
  const everywhere: Meaning = steps.map(() => true);
  const nowhere: Meaning = steps.map(() => false);

  function meaning(phi: Formula, environment?: Environment): Meaning {
    switch (phi.kind) {
      case 'true':
        return everywhere;
      case 'false':
        return nowhere;
      case 'and':
      case 'or': {
        const [one, other] = [meaning(phi.left, environment), meaning(phi.right, environment)];
        return one.map((holds, state) =>
          phi.kind === 'and' ? holds && other[state] : holds || other[state],
        );
      }
      case 'box':
      case 'diamond': {
        // A type has at most one derivative by an action, so the two differ only where it has none.
        const after = meaning(phi.body, environment);
        return steps.map((row) =>
          row.has(phi.action) ? after[row.get(phi.action) as number] : phi.kind === 'box',
        );
      }
      case 'box-except': {
        const after = meaning(phi.body, environment);
        return steps.map((row) =>
          [...row].every(([action, next]) => phi.actions.includes(action) || after[next]),
        );
      }
      case 'nu':
        return allApproximants(phi, environment);
      case 'var': {
        let binding = environment as Environment;
        while (binding.name !== phi.name) binding = binding.outer as Environment;
        binding.used = true;
        return binding.meaning;
      }
    }
  }

  /**
   * `∀n. T ⊨ (νx.φ)ⁿ`. The fragment has no negation, so each approximant holds of no more states than the one
   * before, and depends on that one only through its states. Once two agree, all later ones do; with s states
   * that happens by n = s. If φ never looks at x, the first already is the last.
   */
  function allApproximants({ name, body }: Nu, outer?: Environment): Meaning {
    for (let previous = everywhere; ;) {
      const environment = { name, meaning: previous, outer, used: false };
      const next = meaning(body, environment);
      if (!environment.used || next.every((holds, state) => holds === previous[state])) return next;
      previous = next;
    }
  }

  return meaning(formula)[0];
}
