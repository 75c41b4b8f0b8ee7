import { actionsOf } from '../spec/alphabet';
import { characteristicFormula } from '../spec/characteristic';
import { and, box, diamond, FALSE, nu, or, TRUE } from '../spec/formula';
import type { Formula, SessionType } from '../spec/terms';
import { actionOf, variable } from '../spec/terms';
import { transitions } from '../spec/transitions';
import { drawAimedFormula } from './aimed-formulae';
import { editNode, pickFavouringLast } from './edits';
import { nodesOf, termOf } from './graph';
import { varyBinders } from './graphs-to-terms';
import type { GeneratorOptions } from './options';
import { drawContext, retry } from './options';
import type { RandomSource } from './random-source';
import { drawNearSubtypes } from './session-pairs';
import { denseGraph, longSequence, randomGraph, randomTree } from './shapes';

/**
 * A formula whose modalities mostly follow the type's own steps, so that its inner parts matter.
 * Every variable is under a modality; those in `free` may occur from the start.
 */
export function drawFormulaAbout(
  random: RandomSource,
  type: SessionType,
  size: number,
  free: readonly string[] = [],
): Formula {
  const labels = [...actionsOf(type).map((action) => action.slice(1)), 'a'];
  let binders = 0;
  function grow(
    budget: number,
    state: SessionType,
    guarded: readonly string[],
    waiting: readonly string[],
  ): Formula {
    if (budget <= 0)
      return guarded.length > 0 && random.chance(0.6)
        ? variable(random.pick(guarded))
        : random.pick([TRUE, TRUE, FALSE]);
    const choice = random.weighted<string>([
      [5, 'modality'],
      [3, 'connective'],
      [binders < 3 ? 2 : 0, 'fixpoint'],
    ]);
    if (choice === 'fixpoint') {
      const name = `v${++binders}`;
      return nu(name, grow(budget, state, guarded, [...waiting, name]));
    }
    if (choice === 'connective') {
      const share = random.int(0, budget - 1);
      return random.pick([and, and, or])(
        grow(share, state, guarded, waiting),
        grow(budget - 1 - share, state, guarded, waiting),
      );
    }
    const steps = transitions(state);
    const stray = { action: actionOf(random.pick(['send', 'receive']), random.pick(labels)), target: state };
    const { action, target } = steps.length > 0 && random.chance(0.85) ? random.pick(steps) : stray;
    return random.pick([box, diamond])(action, grow(budget - 1, target, [...guarded, ...waiting], []));
  }
  return grow(size, type, [], free);
}

function drawAimedPair(
  random: RandomSource,
  options: GeneratorOptions,
): { left: SessionType; right: Formula } {
  return retry(() => {
    const context = drawContext(random, options);
    const states = options.scale
      ? random.magnitude(17, Math.min(options.scale, 300))
      : random.int(1, Math.ceil(options.size / 3));
    const root = options.scale
      ? random.pick([longSequence, randomTree])(context, states)[0]
      : random.chance(0.7)
        ? denseGraph(context, states)
        : randomGraph(context, 2 * states);
    if (options.scale) editNode(context, pickFavouringLast(random, nodesOf(root)), root);
    const type = termOf(root, 12 + 6 * states) as SessionType | undefined;
    return (
      type &&
      varyBinders(random, context, type, drawAimedFormula(random, root, random.int(1, options.size)), 'nu')
    );
  });
}

/** A type with a formula: one that is aimed at a verdict, one drawn freely, or the characteristic formula of a type close to it. */
export function drawSatisfaction(
  random: RandomSource,
  options: GeneratorOptions,
): { left: SessionType; right: Formula } {
  if (random.chance(options.scale ? 0.4 : 0.6)) return drawAimedPair(random, options);
  const scale = options.scale && Math.min(options.scale, 300);
  const { left, right } = drawNearSubtypes(random, {
    size: Math.ceil(options.size / 2),
    awkward: options.awkward,
    scale,
  });
  const alphabet = actionsOf(left, right);
  const [type, formula] =
    alphabet.length <= 10 && (scale || random.chance(0.5))
      ? random.pick<() => [SessionType, Formula]>([
          () => [right, characteristicFormula(left, 'send', alphabet)],
          () => [left, characteristicFormula(right, 'receive', alphabet)],
        ])()
      : [left, drawFormulaAbout(random, left, random.int(1, options.size))];
  return varyBinders(random, drawContext(random, options), type, formula, 'nu');
}
