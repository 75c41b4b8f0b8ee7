/** The table of families, from which every random case of a run comes. docs/method.md says what each is for. */
import { times } from '../../spec/lists';
import type { GeneratorOptions } from '../options';
import { CARRIED_PAIRS } from './carried-pairs';
import { CONFUSABLE_NAMES, CONFUSABLE_ROLES } from './confusable-names';
import { CROWDED_SCOPES } from './crowded-scopes';
import type { Family, Variant } from './family';
import { COUNTING, COUNTING_LENGTH } from './long-lived';
import { LOOK_ALIKES } from './look-alikes';
import { SEQUENCE_LENGTH, SEQUENCES } from './sequences';
import { SPECIAL_NAMES } from './special-names';
import { WORST_CASES } from './worst-cases';

/** The relation's own pairs. */
const ordinary =
  (changes: Partial<GeneratorOptions> = {}): Variant['draw'] =>
  ({ random, source, options }) =>
    source.draw(random, { ...options, ...changes });

/** Small pairs with one of the things that a checker may ask for, and with no other. */
const withOnly = (name: string, needs: NonNullable<Variant['needs']>, weight: number): Variant => ({
  name,
  weight,
  needs,
  draw: ({ random, source, options: { awkward, sortNames } }) =>
    source.draw(random, { size: 5, awkward, sortNames, [needs]: true }),
});

export const ORDINARY: Family = {
  name: 'ordinary',
  share: { served: 38, executed: 26 },
  variants: [
    { name: 'plain-names', draw: ordinary({ awkward: false }) },
    { name: 'awkward-names', weight: 3, draw: ordinary({ awkward: true }) },
  ],
};

export const SPECIAL_NAME: Family = {
  name: 'special-name',
  share: { served: 11, executed: 16 },
  variants: SPECIAL_NAMES,
};

export const LOOK_ALIKE: Family = {
  name: 'look-alike',
  share: { served: 15, executed: 15 },
  variants: LOOK_ALIKES,
};

export const CROWDED: Family = {
  name: 'crowded-scopes',
  share: { served: 5, executed: 5 },
  variants: [CROWDED_SCOPES],
};

export const WORST_CASE: Family = {
  name: 'worst-case',
  share: { served: 2, executed: 8 },
  // A large case shows what any smaller one of its variant would, so the large ones come first.
  scales: {
    first: [300, 1100, 1100, 300, 1100, 300, 140, 4200],
    later: [80, 20, 40, 10, 20, 40, 10, 140, 10],
  },
  variants: WORST_CASES,
};

export const FAMILIES: readonly Family[] = [
  ORDINARY,
  LOOK_ALIKE,
  {
    name: 'asked-for',
    share: { served: 14, executed: 16 },
    variants: [
      withOnly('sorts', 'sorts', 4),
      { ...CARRIED_PAIRS, weight: 4 },
      withOnly('recursive-payloads', 'recursivePayloads', 4),
      withOnly('roles', 'roles', 2),
      ...CONFUSABLE_ROLES,
      withOnly('shared-states', 'sharedStates', 4),
    ],
  },
  SPECIAL_NAME,
  { name: 'confusable-names', share: { served: 13, executed: 13 }, variants: CONFUSABLE_NAMES },
  {
    name: 'large',
    share: { served: 3, executed: 12 },
    // Most faults of size show from a few dozen on, where a case costs little.
    scales: {
      first: times(12, () => [300, 80, 1300, 80]).flat(),
      later: [80, 40, 80, 40, 300, 40, 80, 40, 40],
    },
    variants: [{ name: 'ordinary', draw: ordinary() }],
  },
  CROWDED,
  WORST_CASE,
  { name: 'sequence', share: { served: 3, executed: 0 }, length: SEQUENCE_LENGTH, variants: SEQUENCES },
  {
    name: 'counting',
    share: { served: 0, executed: 0 },
    once: { period: 20_000, place: 2000 },
    length: COUNTING_LENGTH,
    variants: [COUNTING],
  },
];
