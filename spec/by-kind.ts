/**
 * Exhaustive matches on the constructors of terms, for ts-pattern:
 *
 *     match(byKinds(t, u)).when(are('send', 'receive'), …)….exhaustive()
 *
 * These are guards for `when`, since a pattern for `with` is 30 to 100 times slower, and definitions are hot paths.
 */
import type { Term } from './terms';

type Kind = Term['kind'];

/** The same union with one member for each kind, so that an arm can take away one kind of several that share a shape. */
type Split<T extends Term> = {
  [K in Kind]: T extends unknown ? (K extends T['kind'] ? T & { kind: K } : never) : never;
}[Kind];
type SplitPairs<T, U> = T extends unknown ? (U extends unknown ? [T, U] : never) : never;
type OfKind<K extends Kind> = Extract<Split<Term>, { kind: K }>;

export const byKind = <T extends Term>(term: T): Split<T> => term as Split<T>;

export function byKinds<T extends Term>(one: T, other: T): SplitPairs<Split<T>, Split<T>> {
  return [one, other] as SplitPairs<Split<T>, Split<T>>;
}

/** The term has one of these kinds. */
export function is<K extends Kind>(...kinds: K[]): (term: Term) => term is OfKind<K> {
  return (term): term is OfKind<K> => kinds.includes(term.kind as K);
}

const fits = (wanted: Kind | readonly Kind[], { kind }: Term): boolean =>
  typeof wanted === 'string' ? wanted === kind : wanted.includes(kind);

/** Each of two terms has the kind that is given for it, or one of the kinds. */
export function are<First extends Kind, Second extends Kind>(
  first: First | readonly First[],
  second: Second | readonly Second[],
): (pair: [Term, Term]) => pair is [OfKind<First>, OfKind<Second>] {
  return (pair): pair is [OfKind<First>, OfKind<Second>] => fits(first, pair[0]) && fits(second, pair[1]);
}

// The last arm of a definition lists these and takes no wildcard, so that a new constructor is a compile error.
export const ANY_CHOICE = ['send', 'receive'] as const;
export const ANY_SESSION_TYPE = ['end', ...ANY_CHOICE] as const;
export const ANY_LAMBDA_TYPE = ['top', 'bot', 'arrow'] as const;
