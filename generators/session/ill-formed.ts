import { binderNames, freeVariables, freshNames } from '../../spec/binding';
import { asWrittenSystem } from '../../spec/equations';
import { times } from '../../spec/lists';
import type { Position } from '../../spec/positions';
import { positions } from '../../spec/positions';
import { hasRecursivePayloads } from '../../spec/recursive-payloads';
import { replaceAt } from '../../spec/replacement';
import { nodeCount } from '../../spec/sizes';
import type { Choice, SessionType, System, Term } from '../../spec/terms';
import { asSessionType, END, isChoice, rec, variable } from '../../spec/terms';
import type { GeneratorOptions } from '../options';
import type { RandomSource } from '../random/random-source';
import { pickFavouringLast } from '../steps/edits';
import { drawNearSubtypes } from './pairs';

const MOST_STACKED = 300;

/** A label a second time, or a choice of no branches. */
function withBrokenChoice(random: RandomSource, place: Position, choice: Choice): Term {
  const { branches } = choice;
  // The first labels of a wide choice are the awkward ones.
  const twin = random.pick(random.chance(0.5) ? branches.slice(0, 4) : branches);
  const at = random.pick([0, branches.length, random.int(0, branches.length)]);
  const next = random.chance(0.2) && nodeCount(twin.next) < 10 ? twin.next : END;
  // A label may not come twice even if the two carry different things.
  const { payload } = random.pick([twin, ...branches.slice(0, 2), { payload: undefined }]);
  const repeated = branches.toSpliced(at, 0, { label: twin.label, ...(payload && { payload }), next });
  return replaceAt(place, { ...choice, branches: random.chance(0.8) ? repeated : [] });
}

/** The type with one breach of well-formedness, or a near miss, somewhere in it. */
export function withBreach(random: RandomSource, type: SessionType): SessionType {
  const places = positions(type);
  const choices = places.flatMap((place) => (isChoice(place.term) ? [{ place, choice: place.term }] : []));
  if (choices.length > 0 && random.chance(0.35)) {
    const widest = choices.reduce((one, other) =>
      other.choice.branches.length > one.choice.branches.length ? other : one,
    );
    const { place, choice } = random.chance(0.5) ? widest : pickFavouringLast(random, choices);
    return asSessionType(withBrokenChoice(random, place, choice));
  }
  const stacked = times(
    random.chance(0.1) ? random.magnitude(4, MOST_STACKED) : random.int(0, 3),
    (index) => `s${index}`,
  );
  const anyName = (): string => (random.chance(0.3) ? 'free' : random.pick([...binderNames(type), 'free']));
  const used = variable(
    stacked.length > 0 && random.chance(0.6) ? pickFavouringLast(random, stacked) : anyName(),
  );
  const planted = stacked.reduce<SessionType>((body, name) => rec(name, body), used);
  const breached = asSessionType(replaceAt(pickFavouringLast(random, places), planted));
  // A variable that lands in a payload may make it recursive, which a checker gets only if it asks.
  return hasRecursivePayloads(breached) && !hasRecursivePayloads(type) ? type : breached;
}

/** A list of equations that holds the type, though the start does not lead to it. */
function behindAnUnusedName(type: SessionType): System {
  const { equations } = asWrittenSystem(type);
  const name = freshNames(new Set([...freeVariables(type), ...equations.map((each) => each.name)]))('Start');
  return { ...variable(name), equations: [{ name, type: END }, ...equations] };
}

export function drawPossiblyIllFormed(random: RandomSource, options: GeneratorOptions): SessionType {
  const { left: type } = drawNearSubtypes(random, options);
  const drawn = random.chance(0.35) ? type : withBreach(random, type);
  return options.sharedStates && random.chance(0.5) ? behindAnUnusedName(drawn) : drawn;
}
