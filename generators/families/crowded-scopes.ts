/** A type with many binders, against itself with so few names that they hide each other. Any variable that is misread shows. */
import { inEitherOrder } from '../options';
import { drawPlainType } from '../session/pairs';
import { addBinders, nameBinders, withManyLoops } from '../steps/binders';
import type { Variant } from './family';
import { translated } from './family';

const SIZE = 8;
/** A checker that renames a hidden binder mostly puts one of these on its name. */
const ENDINGS = ['1', '1', '0', '2', '_1', '_0', '_', "'", 'x'];

export const CROWDED_SCOPES: Variant = {
  name: 'few-names',
  draw: translated(({ random }) => {
    const type = withManyLoops(random, drawPlainType(random, { size: SIZE }), 'session');
    const stacked = addBinders(random, type, 'rec', random.pick([0, 0, 1, 2, 10]));
    const names = random.shuffle(['x', random.chance(0.4) ? 'y' : `x${random.pick(ENDINGS)}`]);
    const crowded = nameBinders(random, stacked, names, random.chance(0.85) ? 'reused' : 'shuffled');
    return inEitherOrder(random, type, crowded);
  }),
};
