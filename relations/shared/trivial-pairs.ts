/** For the relations between two session types. */
export const TRIVIAL_SESSION_PAIRS = [
  ['!a', '!a'],
  ['?a', '?b'],
  ['end', 'end'],
  ['!a', '!b'],
  ['?a', '?a'],
  ['!a', '?a'],
  ['!a.?b', '!a.?b'],
  ['?a.!b', '?a.!c'],
  ['!a', '!a + !b'],
  ['!a + !b', '!a'],
  ['?a & ?b', '?a'],
  ['?a', '?a & ?b'],
  ['rec x. !a.x', 'rec x. !a.x'],
] as const;
