/** `T ⊨ φ`, Section 3.1. A formula's meaning is worked out for all states of T at once. */
import { match } from 'ts-pattern';
import { freeVariables } from '../spec/binding';
import { byKind, is } from '../spec/by-kind';
import type { Action, Formula, LambdaType, SessionType } from '../spec/terms';
import { transitionSystem } from '../spec/transitions';
import { fold } from '../spec/traversal';

/** For each state, whether it satisfies the formula. */
type Meaning = readonly boolean[];

interface Environment {
  readonly name: string;
  readonly meaning: Meaning;
  readonly outer?: Environment;
  used: boolean;
}

/** A formula's meaning, given those of its free variables. */
type Semantics = (environment?: Environment) => Meaning;

function valueOf(name: string, environment?: Environment): Meaning {
  let binding = environment as Environment;
  while (binding.name !== name) binding = binding.outer as Environment;
  binding.used = true;
  return binding.meaning;
}

/** A meaning depends only on those of the free variables, and an inner fixpoint is asked for with the same ones again and again. */
function remembered(formula: Formula, semantics: Semantics): Semantics {
  const known = new Map<string, Meaning>();
  let isFirstTime = true;
  let names: string[] | undefined;
  return (environment) => {
    if (isFirstTime) {
      isFirstTime = false;
      return semantics(environment);
    }
    names ??= [...freeVariables(formula)];
    const key = names.map((name) => valueOf(name, environment).map(Number).join('')).join();
    const meaning = known.get(key) ?? semantics(environment);
    known.set(key, meaning);
    return meaning;
  };
}

const both = (one: Meaning, other: Meaning): Meaning => one.map((holds, state) => holds && other[state]);
const either = (one: Meaning, other: Meaning): Meaning => one.map((holds, state) => holds || other[state]);

/**
 * Whether a closed type satisfies a closed formula, by Section 3.1. It is exponential in the nesting of fixpoints;
 * for large formulae use {@link decide}.
 */
export function satisfies(type: SessionType | LambdaType, formula: Formula): boolean {
  const { steps } = transitionSystem(type);
  const everywhere: Meaning = steps.map(() => true);
  const nowhere: Meaning = steps.map(() => false);

  /** A type has at most one derivative by an action, so a box and a diamond differ only where it has none. */
  const after = (action: Action, body: Meaning, withoutDerivative: boolean): Meaning =>
    steps.map((row) => (row.has(action) ? body[row.get(action) as number] : withoutDerivative));

  const afterAllBut = (actions: readonly Action[], body: Meaning): Meaning =>
    steps.map((row) => [...row].every(([action, next]) => actions.includes(action) || body[next]));

  /**
   * `∀n. T ⊨ (νx.φ)ⁿ`. The fragment has no negation, so each approximant holds of no more states than the one
   * before, and depends on that one only through its states. Once two agree, all later ones do; with s states
   * that happens by n = s. If φ never looks at x, the first already is the last.
   */
  function allApproximants(name: string, body: Semantics, outer?: Environment): Meaning {
    for (let previous = everywhere; ;) {
      const environment = { name, meaning: previous, outer, used: false };
      const next = body(environment);
      if (!environment.used || next.every((holds, state) => holds === previous[state])) return next;
      previous = next;
    }
  }

  const semantics = fold<Semantics>(formula, (phi, [first, second]) =>
    match(byKind(phi as Formula))
      .returnType<Semantics>()
      .when(is('true'), () => () => everywhere)
      .when(is('false'), () => () => nowhere)
      .when(is('and'), () => (env) => both(first(env), second(env)))
      .when(is('or'), () => (env) => either(first(env), second(env)))
      .when(is('box'), (box) => (env) => after(box.action, first(env), true))
      .when(is('diamond'), (diamond) => (env) => after(diamond.action, first(env), false))
      .when(is('box-except'), (box) => (env) => afterAllBut(box.actions, first(env)))
      .when(is('nu'), (binder) => remembered(binder, (env) => allApproximants(binder.name, first, env)))
      .when(is('var'), (variable) => (env) => valueOf(variable.name, env))
      .exhaustive(),
  );
  return semantics()[0];
}
