/** Helpers for arrays, which every folder may use. */

/** A loop, since `Array.from` with a length is several times slower. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index + 1 <= count; index++) items.push(make(index));
  return items;
}

export const sum = <T>(items: readonly T[], part: (item: T) => number): number =>
  items.reduce((total, item) => total + part(item), 0);

/** Appends to the list that a map has under this key, or starts it. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The entries of a table in which each of the `keys`, parted by spaces, has this value. */
export const entriesFor = <Value>(keys: string, value: Value): [string, Value][] =>
  keys.split(' ').map((key) => [key, value]);

/** Adds the value, and says whether the set did not have it. */
export function addIfNew<T>(set: Set<T>, value: T): boolean {
  const before = set.size;
  set.add(value);
  return set.size > before;
}

/** Adds the item at the end, and gives its index. */
export function append<T>(items: T[], item: T): number {
  items.push(item);
  return items.length - 1;
}
