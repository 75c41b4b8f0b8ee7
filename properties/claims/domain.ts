import * as fc from 'fast-check';
import type { Enumeration } from '../../generators/listed/enumerate';
import { sum } from '../../spec/lists';

/** What a claim ranges over: values that can be both drawn at random and listed by size. */
export interface Domain<T> {
  /** Absent if the listing is all there is. */
  readonly arbitrary?: fc.Arbitrary<T>;
  /** The values with this many nodes in all. */
  ofSize(size: number): Iterable<T>;
  /** How many of those there are, or `Infinity` if they are too many to hold. */
  count(size: number): number;
  /** Values of a kind that the listing by size ends too soon to reach. */
  larger?(): readonly T[];
}

/** An enumeration holds all its values of one size in memory. */
const MOST_OF_ONE_SIZE = 600_000;

export function listed<T>(enumeration: Enumeration<T>, arbitrary?: fc.Arbitrary<T>): Domain<T> {
  const counts: number[] = [];
  /** Counting builds the values, so a size that would grow past the limit counts as endless. */
  function count(size: number): number {
    while (counts.length <= size) {
      const [before = 0, last = 0] = counts.slice(-2);
      const fits = last * (last / Math.max(1, before)) <= MOST_OF_ONE_SIZE;
      counts.push(fits ? enumeration(counts.length).length : Infinity);
    }
    return counts[size];
  }
  return { arbitrary, ofSize: enumeration, count };
}

/** Random values, with no listing. */
export const drawnOnly = <T>(arbitrary: fc.Arbitrary<T>): Domain<T> => listed(() => [], arbitrary);

/** A few values that add nothing to a case's size. */
export function oneOf<const T>(...values: T[]): Domain<T> {
  return listed((size) => (size === 0 ? values : []), fc.constantFrom(...values));
}

/** For a statement without a quantifier. */
export const oneCase: Domain<object> = listed((size) => (size === 0 ? [{}] : []));

function product<T extends object, Key extends string, U>(
  base: Domain<T>,
  key: Key,
  field: Domain<U>,
): Domain<T & Record<Key, U>> {
  const join = (values: T, value: U): T & Record<Key, U> =>
    ({ ...values, [key]: value }) as T & Record<Key, U>;
  // The cheap test goes first, so that no more of a large enumeration is built than is used.
  const splits = (size: number): number[] =>
    Array.from({ length: size + 1 }, (_, baseSize) => baseSize).filter((baseSize) =>
      baseSize < size - baseSize
        ? base.count(baseSize) > 0 && field.count(size - baseSize) > 0
        : field.count(size - baseSize) > 0 && base.count(baseSize) > 0,
    );
  const drawn = base === (oneCase as Domain<unknown>) ? fc.constant({} as T) : base.arbitrary;
  return {
    arbitrary: drawn && field.arbitrary && fc.tuple(drawn, field.arbitrary).map((pair) => join(...pair)),
    *ofSize(size) {
      for (const baseSize of splits(size))
        for (const values of base.ofSize(baseSize))
          for (const value of field.ofSize(size - baseSize)) yield join(values, value);
    },
    count: (size) => sum(splits(size), (baseSize) => base.count(baseSize) * field.count(size - baseSize)),
    larger: () =>
      base.larger?.().flatMap((values) => [...field.ofSize(0)].map((value) => join(values, value))) ?? [],
  };
}

type Fields<T> = { [Key in keyof T]: Domain<T[Key]> };

/** Adds independent fields to the cases of a domain. */
export function extend<Base extends object, T extends object>(
  base: Domain<Base>,
  fields: Fields<T>,
): Domain<Base & T> {
  const entries = Object.entries<Domain<unknown>>(fields as Record<string, Domain<unknown>>);
  return entries.reduce<Domain<object>>(
    (domain, [key, field]) => product(domain, key, field),
    base,
  ) as Domain<Base & T>;
}

/** Cases with the given independent fields. */
export const record = <T extends object>(fields: Fields<T>): Domain<T> => extend(oneCase, fields);

/** The same listing with another source of random cases, such as one whose fields depend on each other. */
export const drawnFrom = <T>(domain: Domain<T>, arbitrary: fc.Arbitrary<T>): Domain<T> => ({
  ...domain,
  arbitrary,
});
