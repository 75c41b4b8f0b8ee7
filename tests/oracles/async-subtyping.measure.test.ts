import { asyncTextbook } from '../../checkers/mutants/async-textbook';
import { loadCorpus } from '../../corpus/load';
import { readType, UndecidedError } from '../../index';
import { unrollAsyncSubtyping } from '../../oracles/async-subtyping';
import { featuresOf } from '../../relations/operations/features';
import { decide } from '../../relations/operations/verdicts';
import { drawn, pair, PILE_UP } from '../async-support';

const wide = (branch, separator, count) =>
  Array.from({ length: count }, (_, at) => branch.replace('@', at)).join(` ${separator} `);

describe('the definition, unrolled', () => {
  test.each([
    ['!a.?b', '?b.!a', true],
    ['?b.!a', '!a.?b', false],
    ['rec x. !a.x', 'rec x. ?b.!a.x', false],
    ['!a.rec x. ?b.x', 'rec x. ?b.x', false],
    [...PILE_UP, undefined],
  ])('%s against %s is %s', (left, right, verdict) =>
    expect(unrollAsyncSubtyping(readType(left), readType(right), 500)).toBe(verdict),
  );

  test('settles each bundled case that has a clash or a finite simulation', () => {
    for (const { id, expected, tags, questions: asked } of loadCorpus().filter(({ id }) =>
      id.startsWith('async/'),
    )) {
      const verdict = unrollAsyncSubtyping(asked[0].left, asked[0].right, 500);
      expect([id, verdict]).toEqual([id, expected && tags.includes('pile-up') ? undefined : expected]);
    }
  });
});

test('the checker that mutants are made from is right, or says maybe', () => {
  const answers = drawn(400).map((asked) => {
    try {
      return asyncTextbook({}, asked) === decide(asked);
    } catch (error) {
      return error instanceof UndecidedError && featuresOf(asked).includes('pile-up') && 'maybe';
    }
  });
  expect(new Set(answers)).toEqual(new Set([true, 'maybe']));
});

test.each([
  ['at two rates', ...PILE_UP],
  ['with a lead that dips', 'rec x. !a.!a.!a.!a.!a.?b.?b.?b.?b.x', 'rec x. ?b.!a.x'],
  [
    'of 300 branches',
    `rec x. !a.!a.{ ${wide('?b@.x', '&', 300)} }`,
    `rec x. { ${wide('?b@.!a.x', '&', 300)} }`,
  ],
  [
    'behind wide sends',
    `rec x. !a0.!a1.{ ${wide('?b@.x', '&', 20)} }`,
    `rec x. { ${wide(`!a@.{ ${wide('?b@.x', '&', 20)} }`, '+', 20)} }`,
  ],
  [
    'whose summaries allow starts that no queue has',
    '!a.rec x. { ?a.x & ?b.{ ?a.!b.x & ?b.!b.x } }',
    'rec x. ?b.rec y. ?b.{ ?a.{ !a.x + !b.?b.y } & ?b.{ !a.x + !b.?b.y } }',
  ],
  ['in a pattern', 'rec x. !a.!a.!a.!a.?b.?b.?c.x', 'rec x. ?b.!a.?b.!a.?c.!a.x'],
  [
    'and is read again up to a mark',
    'rec x. !a.{ !a.?b.x + !c.rec y. { ?b.y & ?d.x } } ',
    'rec x. { !a.?b.x + !c.?d.x }',
  ],
])('a pile-up %s is proved, though unrolling never ends', (_, left, right) => {
  const asked = pair(left, right);
  expect([decide(asked), unrollAsyncSubtyping(asked.left, asked.right, 300)]).toEqual([true, undefined]);
  expect(featuresOf(asked)).toContain('pile-up');
});

test('forty choices pending at once are not gone through one by one', () => {
  const states = (name, step, last) =>
    Array.from(
      { length: 40 },
      (_, at) => `${name}${at} = ${step.replaceAll('@', at < 39 ? `${name}${at + 1}` : last)}`,
    );
  const sides = (last) => [
    [...states('S', '!a.@', 'R0'), ...states('R', '{ ?b.@ & ?c.@ }', 'end')].join('\n'),
    [...states('R', '{ ?b.@ & ?c.@ }', 'S0'), ...states('S', '!a.@', last)].join('\n'),
  ];
  expect(['end', '?b'].map((last) => decide(pair(...sides(last))))).toEqual([true, false]);
});
