import { binderNames } from '../spec/binding';
import { times } from '../spec/lists';
import { positions } from '../spec/positions';
import { replaceAt } from '../spec/replacement';
import type { SessionType } from '../spec/terms';
import { isChoice, rec, variable } from '../spec/terms';
import { pickFavouringLast } from './edits';
import type { GeneratorOptions } from './options';
import type { RandomSource } from './random-source';
import { drawNearSubtypes } from './session-pairs';

/** A type that more often than not has one breach of well-formedness, or a near miss, somewhere in it. */
export function drawPossiblyIllFormed(random: RandomSource, options: GeneratorOptions): SessionType {
  const { left: type } = drawNearSubtypes(random, {
    size: options.size,
    awkward: options.awkward,
    scale: options.scale,
    roles: options.roles,
    recursivePayloads: options.recursivePayloads,
  });
  if (random.chance(0.35)) return type;
  const places = positions(type);
  const choices = places.filter(({ term }) => isChoice(term));
  const anyName = (): string => random.pick([...binderNames(type), 'free']);
  const choice = choices.length > 0 && random.chance(0.35) ? pickFavouringLast(random, choices) : undefined;
  if (choice && isChoice(choice.term)) {
    const { branches } = choice.term;
    const repeated = branches.toSpliced(random.int(0, branches.length), 0, {
      ...random.pick(branches),
      next: { kind: 'end' },
    });
    return replaceAt(choice, {
      ...choice.term,
      branches: random.chance(0.75) ? repeated : [],
    }) as SessionType;
  }
  const stacked = times(random.int(0, 3), (index) => `s${index}`);
  const used = variable(stacked.length > 0 && random.chance(0.7) ? random.pick(stacked) : anyName());
  const planted = stacked.reduce<SessionType>((body, name) => rec(name, body), used);
  return replaceAt(pickFavouringLast(random, places), planted) as SessionType;
}
