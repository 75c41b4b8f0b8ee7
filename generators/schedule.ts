/** Gives families and variants their turns. They are not drawn by chance, so that no seed is short of one. */
import { times } from '../spec/lists';
import type { Question } from '../spec/question';
import type { Family, Variant } from './families/family';
import { FAMILIES, ORDINARY } from './families/table';
import type { GeneratorOptions, Trait, Traits } from './options';
import type { QuestionSource } from './question-source';
import type { RandomSource } from './random/random-source';

/** What the checker takes. */
export interface Takes extends Traits {
  /** A case may have several questions, for a checker that keeps state between them. */
  readonly sequences?: boolean;
}

/** What the case at one place of a run is. All this is known without drawing it. */
export interface ScheduledCase {
  readonly family: string;
  readonly variant: string;
  /** How many questions it has. */
  readonly length: number;
  /** `options` take the place of those that its turn would get. */
  draw(random: RandomSource, options?: GeneratorOptions): readonly Question[];
}

/** The share of cases that have awkward names, payloads or sorts, and each of the other traits, if the checker takes it. */
const SHARES = { awkward: 0.75, carrying: 0.3, recursivePayloads: 0.25, roles: 0.5, sharedStates: 0.25 };
const SIZES = { least: 4, most: 16 };
/** The checkers of an undecidable relation go wrong mostly in what is its own, so it has so many times the ordinary cases. */
const ORDINARY_IF_UNDECIDABLE = 4;
/** In a long run, the first scales of a family come again after so many turns of a variant. */
const SCALE_PERIOD = 1000;

/** A number from 0 to 1 for each index, such that any run of indices covers the range evenly. */
export const evenlySpread = (index: number): number => (index * 0.618033988749895) % 1;

/** Spreads the items evenly, each as often as its weight. For an index, it gives the item and how often that came before. */
export function rotation<T>(
  items: readonly T[],
  weightOf: (item: T) => number,
): (index: number) => [T, number] {
  const order = items
    .flatMap((item) => times(weightOf(item), (before) => ({ item, before, weight: weightOf(item) })))
    .sort((one, other) => (one.before + 0.5) / one.weight - (other.before + 0.5) / other.weight);
  return (index) => {
    const { item, before, weight } = order[index % order.length];
    return [item, Math.floor(index / order.length) * weight + before];
  };
}

function scaleAt({ first, later }: NonNullable<Family['scales']>, turn: number): number {
  return first.at(turn % SCALE_PERIOD) ?? later[turn % later.length];
}

/** Half of the cases of a variant are of the largest size. */
const sizeAt = (turn: number): number =>
  Math.round(SIZES.least + (SIZES.most - SIZES.least) * Math.min(1, 2 * evenlySpread(turn)));

function drawOptions(random: RandomSource, takes: Takes, family: Family, turn: number): GeneratorOptions {
  // A trait that is not taken draws nothing, so that a new trait leaves the cases of a seed as they are.
  const ifTaken = (trait: Trait & keyof typeof SHARES): boolean =>
    Boolean(takes[trait]) && random.chance(SHARES[trait]);
  const carries = random.chance(SHARES.carrying);
  return {
    size: sizeAt(turn),
    scale: family.scales && scaleAt(family.scales, turn),
    awkward: random.chance(SHARES.awkward),
    sorts: carries && takes.sorts,
    sortNames: takes.sortNames,
    payloads: carries && takes.payloads,
    recursivePayloads: ifTaken('recursivePayloads'),
    roles: ifTaken('roles'),
    sharedStates: ifTaken('sharedStates'),
  };
}

const variantsFor = ({ variants }: Family, takes: Takes): Variant[] =>
  variants.filter(({ needs }) => !needs || takes[needs]);

/** The cases of one family, by their number. */
export function scheduleOfFamily(
  family: Family,
  source: QuestionSource,
  takes: Takes,
): (index: number) => ScheduledCase {
  const variants = variantsFor(family, takes);
  const variantAt = rotation(variants, ({ weight = 1 }) => weight);
  return (index) => {
    const [variant, number] = variantAt(index);
    // Variants start at different places of a list, so that a short run gets all of it from one or another.
    const start = variants.indexOf(variant) / variants.length;
    const inTurn = <T>(items: readonly T[]): T =>
      items[(Math.floor(start * items.length) + number) % items.length];
    function draw(
      random: RandomSource,
      options = drawOptions(random, takes, family, number),
    ): readonly Question[] {
      const drawn = variant.draw({ random, source, options, number, inTurn });
      if (drawn && 'length' in drawn) return drawn;
      return [drawn && source.isDecided(drawn) ? drawn : source.draw(random, options)];
    }
    return { family: family.name, variant: variant.name, length: family.length ?? 1, draw };
  };
}

/** The random cases of a run, by their number. `takes` must hold nothing that the relation cannot have. */
export function schedule(source: QuestionSource, takes: Takes): (index: number) => ScheduledCase {
  const rows = FAMILIES.filter((family) => variantsFor(family, takes).length > 0).map((family) => ({
    family,
    caseAt: scheduleOfFamily(family, source, takes),
  }));
  const rowAt = rotation(rows, ({ family }) => {
    const share = takes.sequences ? family.share.served : family.share.executed;
    return family === ORDINARY && source.isUndecidable ? ORDINARY_IF_UNDECIDABLE * share : share;
  });
  return (index) => {
    const rare = rows.find(
      ({ family: { once } }) => takes.sequences && once && index % once.period === once.place,
    );
    const [{ caseAt }, turn] = rare ? [rare, 0] : rowAt(index);
    return caseAt(turn);
  };
}
