/** Remembers a function's result for each term, for as long as the term lives. */
export function memoised<Key extends object, Value extends object>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = compute(key)));
    return result;
  };
}

const RECENT = 24;

/**
 * Remembers the results for the last few terms only. Most terms are asked about a few times and dropped, and
 * the garbage collector is slow to clear so many entries from a weak map.
 */
export function recentlyMemoised<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const keys: Key[] = [];
  const results: Value[] = [];
  let next = 0;
  return (key) => {
    const known = keys.indexOf(key);
    if (known >= 0) return results[known];
    const result = compute(key);
    keys[next] = key;
    results[next] = result;
    next = (next + 1) % RECENT;
    return result;
  };
}
