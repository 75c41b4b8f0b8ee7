import { actionsOf } from '../../spec/alphabet';
import { characteristicFormula } from '../../spec/characteristic';
import { and, box, diamond, FALSE, nu, or, TRUE } from '../../spec/formula';
import type { Formula, SessionType } from '../../spec/terms';
import { actionOf, variable } from '../../spec/terms';
import { transitions } from '../../spec/transitions';
import type { Dice } from '../dice';
import type { Plan } from './plan';
import { drawMaterials } from './plan';
import { drawSessionPair } from './session-pairs';
import { spellBinders } from './spelling';

/**
 * A formula whose modalities mostly follow the type's own steps, so that its inner parts matter.
 * Every variable is under a modality; those in `free` may occur from the start.
 */
export function drawFormulaAbout(
  dice: Dice,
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
      return guarded.length > 0 && dice.chance(0.6)
        ? variable(dice.pick(guarded))
        : dice.pick([TRUE, TRUE, FALSE]);
    const choice = dice.weighted<string>([
      [5, 'modality'],
      [3, 'connective'],
      [binders < 3 ? 2 : 0, 'fixpoint'],
    ]);
    if (choice === 'fixpoint') {
      const name = `v${++binders}`;
      return nu(name, grow(budget, state, guarded, [...waiting, name]));
    }
    if (choice === 'connective') {
      const share = dice.int(0, budget - 1);
      return dice.pick([and, and, or])(
        grow(share, state, guarded, waiting),
        grow(budget - 1 - share, state, guarded, waiting),
      );
    }
    const steps = transitions(state);
    const stray = { action: actionOf(dice.pick(['send', 'receive']), dice.pick(labels)), target: state };
    const { action, target } = steps.length > 0 && dice.chance(0.85) ? dice.pick(steps) : stray;
    return dice.pick([box, diamond])(action, grow(budget - 1, target, [...guarded, ...waiting], []));
  }
  return grow(size, type, [], free);
}

/** A type with a formula: either drawn freely, or the characteristic formula of a type close to it. */
export function drawSatisfaction(dice: Dice, plan: Plan): { left: SessionType; right: Formula } {
  const scale = plan.scale && Math.min(plan.scale, 300);
  const { left, right } = drawSessionPair(
    dice,
    { size: Math.ceil(plan.size / 2), awkward: plan.awkward, scale },
    'subtype',
  );
  const alphabet = actionsOf(left, right);
  const [type, formula] =
    alphabet.length <= 10 && (scale || dice.chance(0.3))
      ? dice.pick<() => [SessionType, Formula]>([
          () => [right, characteristicFormula(left, 'send', alphabet)],
          () => [left, characteristicFormula(right, 'receive', alphabet)],
        ])()
      : [left, drawFormulaAbout(dice, left, dice.int(1, plan.size))];
  return spellBinders(dice, drawMaterials(dice, plan), type, formula, 'nu');
}
