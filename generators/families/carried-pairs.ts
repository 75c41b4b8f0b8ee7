/** Small pairs whose verdict rests on their payloads alone. */
import { times } from '../../spec/lists';
import type { Pair } from '../../spec/question';
import { mapSides, swapSides, withSide } from '../../spec/question';
import type { Branch, SessionType } from '../../spec/terms';
import { DIRECTIONS, END, opposite, rec, variable } from '../../spec/terms';
import { plainLabel } from '../names/names';
import { inEitherOrder } from '../options';
import type { RandomSource } from '../random/random-source';
import { narrowAndWide } from '../session/pairs';
import type { Turn, Variant } from './family';
import { translated } from './family';

type Form = 'alone' | 'in-a-row' | 'side-by-side';

/**
 * One or two messages, alike on both sides but for what they carry. The second carries what the first does, perhaps the
 * other way round or in the other direction. It follows the first, or stands beside it and leads to the same place.
 */
function carrying(random: RandomSource, carried: Pair<SessionType>, form: Form): Pair<SessionType> {
  const first = random.pick(DIRECTIONS);
  const second = random.chance(0.75) ? opposite(first) : first;
  const again = random.pick([carried, carried, swapSides(carried), withSide(carried, 'right', carried.left)]);
  const [isLoop, isReversed] = [random.chance(form === 'side-by-side' ? 0.7 : 0.2), random.chance(0.5)];
  return mapSides(carried, (_, side) => {
    const next = isLoop ? variable('x') : END;
    const payloads = isReversed ? [again[side], carried[side]] : [carried[side], again[side]];
    const [one, other] = payloads.map((payload, at): Branch => ({ label: plainLabel(at), payload, next }));
    const branches =
      form === 'side-by-side'
        ? [one, other]
        : [form === 'alone' ? one : { ...one, next: { kind: second, branches: [other] } }];
    const body: SessionType = { kind: first, branches };
    return isLoop ? rec('x', body) : body;
  });
}

/** Two types of which one is strictly below the other, carried to a depth of one to three. */
function drawCarriedPair({ random }: Turn): Pair<SessionType> {
  const { left, right } = narrowAndWide(random);
  let pair = inEitherOrder(random, left, right);
  const forms = [
    random.pick<Form>(['alone', 'in-a-row', 'in-a-row', 'in-a-row', 'side-by-side']),
    ...times(random.pick([0, 0, 1, 1, 2]), (): Form => 'alone'),
  ];
  for (const form of random.shuffle(forms)) pair = carrying(random, pair, form);
  return pair;
}

export const CARRIED_PAIRS: Variant = {
  name: 'payloads',
  needs: 'payloads',
  draw: translated(drawCarriedPair),
};
