/** The domains of the paper's statements. Listings use the labels a and b; random cases use more. */
import * as fc from 'fast-check';
import { drawAsyncChain } from '../../generators/async/pairs';
import * as enumerate from '../../generators/listed/enumerate';
import { loopBody, rings } from '../../generators/listed/growing-pairs';
import { arbitraryOf } from '../../generators/random/fast-check';
import { drawChain } from '../../generators/session/chains';
import * as arbitraries from '../../relations/operations/arbitraries';
import { binderNames } from '../../spec/binding';
import { dual } from '../../spec/duality';
import { positions } from '../../spec/positions';
import type { Pair } from '../../spec/question';
import { rewritePlaces } from '../../spec/replacement';
import type { Direction, Payload, SessionType } from '../../spec/terms';
import { asSessionType, variable } from '../../spec/terms';
import { subterms } from '../../spec/traversal';
import type { Domain } from './domain';
import { drawnFrom, listed, oneOf, record } from './domain';

const LABELS = ['a', 'b'];
const closed = enumerate.sessionTypes({ labels: LABELS });
const formulae = listed(enumerate.formulae(['!a', '?a', '!b', '?b']));

/** ✠: `send` for ⊕ and `receive` for &. */
export const directions = oneOf<Direction>('send', 'receive');

/** Closed session types. */
export const types = listed(closed, arbitraries.sessionTypes());

/** Both sides loop, and have up to four nodes each. A strict pair of that kind is too large for the listing. */
function loopingPairs(): Pair<SessionType>[] {
  const loops = [3, 4].flatMap(closed).filter((type) => positions(type).some(({ binder }) => binder));
  return loops.flatMap((left) => loops.map((right) => ({ left, right })));
}

const anyTwo: Domain<Pair<SessionType>> = { ...record({ left: types, right: types }), larger: loopingPairs };

/** Pairs of closed session types; the random ones lie near the border of subtyping. */
export const pairs = drawnFrom(anyTwo, arbitraries.sessionPairs());

/** Pairs of closed session types; the random ones lie near the border of safety. */
export const systems = drawnFrom(anyTwo, arbitraries.sessionPairs('safe'));

/** Larger pairs, so that a cost has room to grow, and rings, in which each state of one side meets each of the other. */
export const costlyPairs: Domain<Pair<SessionType>> = {
  ...anyTwo,
  larger: () => [3, 4, 5, 6, 7, 8].map(rings),
  arbitrary: fc.oneof(
    { arbitrary: arbitraries.sessionPairs('subtype', { size: 16 }), weight: 3 },
    fc.integer({ min: 2, max: 6 }).map(rings),
  ),
};

/** Pairs of closed λ-calculus types. */
export const lambdaPairs = drawnFrom(
  record({ left: listed(enumerate.lambdaTypes), right: listed(enumerate.lambdaTypes) }),
  arbitraries.lambdaPairs({ size: 8 }),
);

/** A closed session type with a closed formula. */
export const typesWithFormulae = drawnFrom(
  record({ type: types, formula: formulae }),
  arbitraries.typesWithFormulae(),
);

const chains = arbitraryOf(drawChain);

/** Three types, of which the random ones tend to form a strict chain. */
export const triples = drawnFrom(record({ left: types, middle: types, right: types }), chains);

/** Three types. In the random ones, `left` tends to be a strict subtype of `middle`, and `middle | right` to be safe. */
export const replacements = drawnFrom(
  triples,
  chains.map((chain) => ({ ...chain, right: dual(chain.right) })),
);

/** Pairs of closed session types; the random ones lie near the border of asynchronous subtyping. */
export const asyncPairs = drawnFrom(anyTwo, arbitraries.sessionPairs('async-subtype', { size: 8 }));

export const asyncTriples = drawnFrom(
  triples,
  arbitraryOf((random) => {
    const [left, middle, right] = drawAsyncChain(random, { size: 6 });
    return { left, middle, right };
  }),
);

/** The variable that open types leave free. Generated binders may have the same name as the second. */
export const FREE = ['z', 'y'] as const;

/** Puts free variables for some of the `end`s, chosen by depth so that related types mostly stay related. */
function opened(type: SessionType, pattern: number): SessionType {
  const depths = positions(type).map(() => 0);
  for (const { index, parent } of positions(type))
    if (parent) depths[index] = depths[parent.index] + Number(parent.term.kind !== 'rec');
  return asSessionType(
    rewritePlaces(type, (term, { index, parent }) => {
      const choice = (pattern >> (2 * (depths[index] % 4))) & 3;
      return term.kind === 'end' && choice > 0 && parent?.term.kind !== 'rec'
        ? variable(FREE[(choice >> 1) & choice])
        : term;
    }),
  );
}

const patterns = fc.noBias(fc.nat(255));

export const openTypes = listed(
  enumerate.sessionTypes({ labels: LABELS, free: [FREE[0]] }),
  fc.tuple(arbitraries.sessionTypes(), patterns).map(([type, pattern]) => opened(type, pattern)),
);

export const openPairs = drawnFrom(
  record({ left: openTypes, right: openTypes }),
  fc
    .tuple(arbitraries.sessionPairs('subtype', { size: 4 }), patterns)
    .map(([{ left, right }, pattern]): Pair<SessionType> => ({
      left: opened(left, pattern),
      right: opened(right, pattern),
    })),
);

export const openTypesWithFormulae = drawnFrom(
  record({ type: openTypes, formula: formulae }),
  fc
    .tuple(arbitraries.typesWithFormulae(), patterns)
    .map(([{ type, formula }, pattern]) => ({ type: opened(type, pattern), formula })),
);

const usingX = enumerate.sessionTypes({ labels: LABELS, free: ['x'] });
const isLoopBody = (type: SessionType): boolean =>
  type.kind !== 'var' && subterms(type).every(({ kind }) => kind !== 'end' && kind !== 'rec');
/** Few types of a size are such bodies, so their count does not tell when the sizes grow too large to list. */
const LARGEST_BODY = 5;

/** The V of Section 6.2: choices whose leaves are all x. */
export const loopBodies = record({
  body: listed(
    (size) => (size <= LARGEST_BODY ? usingX(size).filter(isLoopBody) : []),
    arbitraryOf((random) => loopBody(random, random.int(1, 8))),
  ),
});

const carrying = listed(
  enumerate.sessionTypes({
    labels: ['a'],
    payloads: (size): readonly Payload[] =>
      size === 1
        ? [{ kind: 'sort', name: 'int' }, ...closed(1)]
        : closed(size).filter((type) => binderNames(type).length === 0),
  }),
);

/** Systems whose messages may carry sorts and types. The listing has one outer label, and no recursion in payloads. */
export const delegatingSystems = drawnFrom(
  record({ left: carrying, right: carrying }),
  arbitraries.sessionPairs('safe', { size: 3, sorts: true, payloads: true }),
);

const RECURSIVE = { size: 3, recursivePayloads: true };

/** Types whose payloads may use the variables in scope. The listing has one label. */
export const selfCarryingTypes = listed(
  enumerate.sessionTypes({ labels: ['a'], payloads: 'open' }),
  arbitraries.sessionTypes(RECURSIVE),
);

export const selfCarryingSystems = drawnFrom(
  record({ left: selfCarryingTypes, right: selfCarryingTypes }),
  arbitraries.sessionPairs('safe', RECURSIVE),
);

/** Domains that list their small cases as well as draw random ones. Each gives its property an object with the fields that are named here. */
export const domains = {
  /** `type` */
  types: record({ type: types }),
  /** `left` and `right`, near the border of subtyping. */
  pairs,
  /** `left` and `right`, near the border of safety. */
  systems,
  /** `left`, `middle` and `right`, which tend to form a chain. */
  triples,
  /** `type` and `formula`. */
  typesWithFormulae,
  /** `left` and `right`, λ-calculus types. */
  lambdaPairs,
  /** `left` and `right`, whose messages may carry sorts and types. */
  delegatingSystems,
  /** `left` and `right`, whose payloads may use the variables in scope. */
  selfCarryingSystems,
  /** `left` and `right`, near the border of asynchronous subtyping. */
  asyncPairs,
  /** `left`, which tends to be a subtype of `middle`, and `right`, which tends to be safe with `middle`. */
  replacements,
  /** `type`, in which the variables z and y may be free. */
  openTypes: record({ type: openTypes }),
  /** `left` and `right`, in which the variables z and y may be free. */
  openPairs,
};
