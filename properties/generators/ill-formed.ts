import { binderNames } from '../../spec/binding';
import { positions } from '../../spec/positions';
import type { SessionType } from '../../spec/terms';
import { isChoice, rec, variable } from '../../spec/terms';
import type { Dice } from '../dice';
import { times } from '../dice';
import { replaceAt } from '../surgery';
import { pickFar } from './edits';
import type { Plan } from './plan';
import { drawSessionPair } from './session-pairs';

/** A type that more often than not has one breach of well-formedness, or a near miss, somewhere in it. */
export function drawDoubtfulType(dice: Dice, plan: Plan): SessionType {
  const { left: type } = drawSessionPair(
    dice,
    { size: plan.size, awkward: plan.awkward, scale: plan.scale },
    'subtype',
  );
  if (dice.chance(0.35)) return type;
  const places = positions(type);
  const choices = places.filter(({ term }) => isChoice(term));
  const anyName = (): string => dice.pick([...binderNames(type), 'free']);
  const choice = choices.length > 0 && dice.chance(0.35) ? pickFar(dice, choices) : undefined;
  if (choice && isChoice(choice.term)) {
    const { kind, branches } = choice.term;
    const repeated = branches.toSpliced(dice.int(0, branches.length), 0, {
      ...dice.pick(branches),
      next: { kind: 'end' },
    });
    return replaceAt(choice, { kind, branches: dice.chance(0.75) ? repeated : [] }) as SessionType;
  }
  const stacked = times(dice.int(0, 3), (index) => `s${index}`);
  const used = variable(stacked.length > 0 && dice.chance(0.7) ? dice.pick(stacked) : anyName());
  const planted = stacked.reduce<SessionType>((body, name) => rec(name, body), used);
  return replaceAt(pickFar(dice, places), planted) as SessionType;
}
