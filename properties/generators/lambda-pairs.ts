import type { Pair } from '../../spec/question';
import type { LambdaType } from '../../spec/terms';
import type { Dice } from '../dice';
import { times } from '../dice';
import type { Node } from '../graph';
import { copy, jointNodes, node, nodesOf } from '../graph';
import { pickFar } from './edits';
import type { Plan } from './plan';
import { drawMaterials, retry } from './plan';
import { refold, unshare } from './refold';
import { spellPair } from './spelling';

const extreme = (dice: Dice): Node => node(dice.pick(['top', 'bot']));

function becomeArrow(own: Node, from: Node, to: Node): Node {
  return Object.assign(
    own,
    node('arrow', [
      { label: '0', to: from },
      { label: '1', to },
    ]),
  );
}

function arrowTree(dice: Dice, size: number): Node {
  const loops = dice.pick([0, 0.4, 0.7]);
  function grow(budget: number, ancestors: Node[]): Node {
    if (budget === 0)
      return ancestors.length > 0 && dice.chance(loops) ? dice.pick(ancestors) : extreme(dice);
    const own = node('arrow');
    const share = dice.int(0, budget - 1);
    return becomeArrow(own, grow(share, [...ancestors, own]), grow(budget - 1 - share, [...ancestors, own]));
  }
  return grow(size, []);
}

/** A long path through arguments and results, which may close into a loop of either polarity. */
function arrowSpine(dice: Dice, size: number): Node {
  const spine = times(size, () => node('arrow'));
  const leftwards = dice.pick([0, 0.5, 1]);
  spine.forEach((own, index) => {
    const next = spine[index + 1] ?? dice.pick([spine[0], extreme(dice)]);
    if (dice.chance(leftwards)) becomeArrow(own, next, extreme(dice));
    else becomeArrow(own, extreme(dice), next);
  });
  return spine[0];
}

function edit(dice: Dice, own: Node, root: Node): void {
  if (own.kind === 'arrow' && dice.chance(0.5)) dice.pick(own.edges).to = dice.pick(nodesOf(root));
  else if (own.kind !== 'arrow' && dice.chance(0.3)) becomeArrow(own, extreme(dice), extreme(dice));
  else Object.assign(own, own.kind === 'arrow' ? extreme(dice) : node(own.kind === 'top' ? 'bot' : 'top'));
}

export function drawLambdaPair(dice: Dice, plan: Plan): Pair<LambdaType> {
  return retry(() => {
    const size = plan.scale ? dice.magnitude(17, plan.scale) : dice.int(1, Math.ceil(plan.size / 2));
    const root = (plan.scale || dice.chance(0.2) ? arrowSpine : arrowTree)(dice, size);
    const most = 12 + 6 * size;
    const graphs = [root, copy(root)]
      .map((side) => refold(dice, side))
      .map((side) => (size <= 40 ? unshare(side, most) : side)) as [Node, Node];
    for (let edits = dice.pick([0, 1, 1, 1, 2]); edits > 0; edits--) {
      const side = dice.int(0, 1);
      edit(dice, pickFar(dice, jointNodes(...graphs))[side], graphs[side]);
    }
    return spellPair(dice, drawMaterials(dice, plan), graphs, most) as Pair<LambdaType> | undefined;
  });
}
