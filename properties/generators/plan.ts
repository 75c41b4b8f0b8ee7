import type { Dice } from '../dice';
import { drawPalette, PLAIN_PALETTE } from './palettes';
import type { Materials } from './shapes';
import type { Style } from './spelling';

/** What a generator may draw. The default is the paper's own grammar, with plain names. */
export interface Plan {
  /** Roughly the most messages that a side starts with. */
  readonly size: number;
  /** Awkward names, and binders that repeat or shadow. */
  readonly awkward?: boolean;
  /** Go past `size` in one dimension, up to this magnitude. */
  readonly scale?: number;
  readonly sorts?: boolean;
  readonly payloads?: boolean;
}

export function drawMaterials(dice: Dice, plan: Plan): Materials & Style {
  const palette = plan.awkward ? drawPalette(dice) : PLAIN_PALETTE;
  const sends = dice.pick([0.5, 0.5, 0.5, 0, 1]);
  const direction: Materials['direction'] = () => (dice.chance(sends) ? 'send' : 'receive');
  return {
    dice,
    labels: palette.labels,
    direction,
    palette,
    repeatsBinders: plan.awkward ?? false,
    extraBinders: 3,
  };
}

/** Draws until `attempt` gives a value: some graphs are too large as terms. */
export function retry<T>(attempt: () => T | undefined): T {
  for (;;) {
    const value = attempt();
    if (value) return value;
  }
}
