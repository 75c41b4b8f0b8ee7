/** From a pair of graphs to a pair of terms, with binders and branches written in many ways. */
import { binderNames } from '../../spec/binding';
import type { Pair } from '../../spec/question';
import type { Term, Type } from '../../spec/terms';
import type { Dice } from '../dice';
import type { Node } from '../graph';
import { nodesOf, termOf } from '../graph';
import type { Naming } from './binders';
import { addBinders, nameBinders } from './binders';
import type { Palette } from './palettes';

export interface Style {
  readonly palette: Palette;
  /** Whether binders may share a name within one type, which the paper assumes they do not. */
  readonly repeatsBinders: boolean;
  /** How many needless binders a side may get. */
  readonly extraBinders: number;
}

function drawNaming(dice: Dice, { repeatsBinders }: Style): Naming {
  return dice.weighted<Naming>([
    [3, 'in-order'],
    [2, 'by-first-use'],
    [2, 'shuffled'],
    [repeatsBinders ? 2 : 0, 'by-depth'],
    [repeatsBinders ? 3 : 0, 'reused'],
  ]);
}

export function spellBinders<L extends Term, R extends Term>(
  dice: Dice,
  style: Style,
  left: L,
  right: R,
  rightKind: 'rec' | 'nu' = 'rec',
): { left: L; right: R } {
  const { variables } = style.palette;
  const extra = (): number =>
    dice.chance(style.extraBinders > 3 ? 0.7 : 0.25)
      ? dice.int(Math.ceil(style.extraBinders / 3), style.extraBinders)
      : 0;
  const naming = drawNaming(dice, style);
  const named = nameBinders(dice, addBinders(dice, left, 'rec', extra()), variables, naming);
  const offset = dice.chance(0.25) ? binderNames(named).length : 0;
  const otherNaming = dice.chance(0.6) ? naming : drawNaming(dice, style);
  return {
    left: named,
    right: nameBinders(dice, addBinders(dice, right, rightKind, extra()), variables, otherNaming, offset),
  };
}

/** Undefined if a side would be written with more than `most` nodes. */
export function spellPair(
  dice: Dice,
  style: Style,
  graphs: [Node, Node],
  most: number,
): Pair<Type> | undefined {
  for (const root of graphs) {
    if (!dice.chance(0.35)) continue;
    for (const own of nodesOf(root)) if (own.kind !== 'arrow') own.edges = dice.shuffle(own.edges);
  }
  const [left, right] = graphs.map((root) => termOf(root, most));
  return left && right && spellBinders(dice, style, left, right);
}
