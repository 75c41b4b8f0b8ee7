import { memoised, recentlyMemoised } from '../../spec/memo';

const keys = Array.from({ length: 25 }, (_, id) => ({ id }));
const copy = (key) => ({ ...key });

test.each([
  ['memoised', memoised],
  ['recentlyMemoised', recentlyMemoised],
])('%s gives the very same result again for each of 24 keys', (_, remember) => {
  const remembered = remember(copy);
  const results = keys.slice(0, 24).map((key) => remembered(key));
  expect(results).toEqual(keys.slice(0, 24));
  results.forEach((result, index) => expect(remembered(keys[index])).toBe(result));
});

test('a 25th key pushes out the oldest', () => {
  const remembered = recentlyMemoised(copy);
  const results = keys.map((key) => remembered(key));
  expect(remembered(keys[1])).toBe(results[1]);
  expect(remembered(keys[0])).not.toBe(results[0]);
});
