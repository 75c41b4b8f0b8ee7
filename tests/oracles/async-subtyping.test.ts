import * as fc from 'fast-check';
import { searchAsyncSubtyping } from '../../checkers/async';
import { Machine } from '../../checkers/async/machine';
import { simulationOf } from '../../checkers/async/simulation';
import { asyncTextbook } from '../../checkers/mutants/async-textbook';
import { casesFor } from '../../conformance/run/cases';
import { loadCorpus } from '../../corpus/load';
import { asyncSubtyping, readType, UndecidedError } from '../../index';
import { unrollAsyncSubtyping } from '../../oracles/async-subtyping';
import { asyncFault } from '../../oracles/certificates/verify-async';
import { questions } from '../../relations/operations/arbitraries';
import { featuresOf } from '../../relations/operations/features';
import { shrinkQuestion, smallerQuestions } from '../../relations/operations/shrink';
import {
  certificateFault,
  certify,
  decide,
  explainVerdict,
  pathToClash,
} from '../../relations/operations/verdicts';
import { definitionOf } from '../../relations/table';
import { cli, expectBadInput, folderWith, question, shown } from '../support';

const RELATION = 'async-subtype';
const pair = (left, right) => question(left, right, RELATION);
const PILE_UP = ['rec x. !a.!a.?b.x', 'rec x. ?b.!a.x'];
/** False, but the clash lies 3,000 laps away, behind queues of as many messages. */
const OUT_OF_REACH = ['rec x. !a.!a.!a.!a.?b.x', `rec x. ${'?b.!a.'.repeat(3000)}?c.!a.x`];
const drawn = (count, options = { size: 10, sorts: true }) =>
  fc.sample(questions(RELATION, options), { seed: 5, numRuns: count });

const wide = (branch, separator, count) =>
  Array.from({ length: count }, (_, at) => branch.replace('@', at)).join(` ${separator} `);

function firstSmaller(asked) {
  const found = [];
  for (const smaller of smallerQuestions(asked)) if (found.push(smaller) >= 25) break;
  return found;
}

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

test('a certificate has no step from which no queue can be completed', () => {
  const machine = new Machine(pair('?a & ?b', '?a'));
  const steps = [
    [
      [0, 1],
      [1, 2],
    ],
    [],
    [],
  ];
  const work = simulationOf(machine, new Map([[machine.start, [0]]]), {
    accepts: (state) => state === 1,
    stepsFrom: (state) => steps[state],
  });
  let step = work.next();
  while (!step.done) step = work.next();
  expect(step.value.pending[0].next).toEqual([{ label: 'a', to: 1 }]);
});

describe('the verifier', () => {
  const certificate = certify(pair(...PILE_UP));
  const { pairs, pending } = certificate.asyncSimulation;
  const withSimulation = (changes) => ({ ...certificate, asyncSimulation: { pairs, pending, ...changes } });
  const EMPTY = [{ accepts: true, next: [] }];
  const forged = (left, right, listed, states = EMPTY) => ({
    ...pair(left, right),
    result: true,
    asyncSimulation: { pairs: listed, pending: states },
  });

  test('needs every pair of a simulation, and every step of its automaton', () => {
    expect(certificateFault(certificate)).toBeUndefined();
    for (const index of pairs.keys())
      expect(certificateFault(withSimulation({ pairs: pairs.toSpliced(index, 1) }))).toBeDefined();
    for (const [index, state] of pending.entries())
      expect(
        certificateFault(withSimulation({ pending: pending.with(index, { ...state, next: [] }) })),
      ).toBeDefined();
  });

  test('accepts no simulation for a false pair, however it is changed', () => {
    let tried = 0;
    for (const asked of drawn(150).filter(decide)) {
      const evidence = certify(asked);
      for (const near of firstSmaller(asked).filter((other) => !decide(other))) {
        tried++;
        expect(asyncFault(near, evidence)).toBeDefined();
      }
    }
    expect(tried).toBeGreaterThan(300);
  });

  test.each([
    [withSimulation({ pending: pending.slice(0, -1) }), /names a state that/],
    [withSimulation({ pairs: [...pairs, [0, 99, 0]] }), /does not name two constructors/],
    [withSimulation({ pairs: [...pairs, [0, 0, 0]] }), /does not name two constructors/],
    [
      withSimulation({
        pending: pending.map((state) => ({ ...state, next: [...state.next, { label: 'z', to: 0 }] })),
      }),
      /no rule concludes the pair .* "z" pending first/,
    ],
    [
      withSimulation({ pending: pending.map((state) => ({ ...state, accepts: false })) }),
      /lacks the pair of the two roots/,
    ],
    [
      withSimulation({
        pending: pending.map((state) => ({ ...state, next: [...state.next, ...state.next] })),
      }),
      /two steps/,
    ],
    [
      forged('!a', '?b.!a', [
        [0, 0, 0],
        [0, 1, 0],
        [1, 2, 0],
      ]),
      /needs more of \[0,1\]/,
    ],
    [
      forged(
        '!a',
        '?b.!a',
        [
          [0, 0, 0],
          [0, 1, 1],
          [1, 2, 1],
        ],
        [...EMPTY, { accepts: false, next: [{ label: 'b', to: 0 }] }],
      ),
      /no rule concludes the pair \[1,2\] with "b" pending first/,
    ],
    [{ ...pair('!a', '!a'), result: true, simulation: [] }, /needs an asyncSimulation/],
    [{ ...certificate, result: false }, /needs a path/],
    [{ ...pair('!a.?b', '?b.!a'), result: false, path: [{ label: 'a' }] }, /step 1 of the path/],
    [{ ...pair('!a.?b', '?b.!a'), result: false, path: [{ label: 'b' }, { label: 'a' }] }, /no clash/],
  ])('refuses forged evidence: %#', (evidence, message) =>
    expect(certificateFault(evidence)).toMatch(message),
  );
});

test.each([
  [
    '!a.!c',
    '?b.!a.?d.!c',
    ['after !a, !c, the left is end', 'pending: ?b, ?d (', 'the left ends, and never reads'],
  ],
  ['!a.?b.rec x. !a.x', '?b.?c.rec x. !a.x', ['after !a, ?b,', 'pending: ?c (', 'sending for ever']],
  ['!a.rec x. ?b.x', 'rec x. ?b.x', ['at the start', 'nothing is pending', 'receiving for ever']],
  [
    '!a.{ ?b & ?c }',
    '?b.!a & ?c.!d',
    ['the right is !d once it is past', 'pending: ?c (', 'the left has !a and'],
  ],
  ['!a.?b<int>', '?b<bool>.!a', ['the left is ?b<int>', 'pending: ?b<bool> (', 'has no ?b<bool>']],
  ['!a.!a.!a.!a', '?b.!a.?b.!a.?b.!a.?b.!a', ['after !a ×4,', 'pending: ?b ×4 (', 'orphan']],
  ['?b.!a', '!a.?b', ['at the start', 'nothing is pending', 'earlier, but not later']],
])('the no for %s against %s names what is pending', (left, right, parts) => {
  const asked = pair(left, right);
  expect(explainVerdict(asked, false, pathToClash(asked))).toEqual(
    parts.map((part) => expect.stringContaining(part)),
  );
});

describe('the cases of a run', () => {
  const asked = [
    ...casesFor({ seed: 'ci', runs: 1200, bundledCorpus: false }, RELATION, {
      without: [],
      transport: { keepsState: false },
    }),
  ].flatMap((testCase) => testCase.questions);
  const accepted = asked.filter(decide);

  test('have a third of true pairs that are no subtypes, and many that pile up', () => {
    const share = (fits) => accepted.filter(fits).length / accepted.length;
    expect(share((one) => !decide({ ...one, relation: 'subtype' }))).toBeGreaterThan(1 / 3);
    expect(share((one) => featuresOf(one).includes('pile-up'))).toBeGreaterThan(0.1);
  });

  test('carry sorts and no types', () =>
    expect(
      [...new Set(asked.flatMap(featuresOf))].filter((name) => /sorts|payloads|roles/.test(name)),
    ).toEqual(['sorts']));

  test('lack the feature pile-up only if unrolling comes to an end', () => {
    const plain = accepted.filter((one) => featuresOf(one).length === 0);
    expect(new Set(plain.map(({ left, right }) => unrollAsyncSubtyping(left, right, 2000)))).toEqual(
      new Set([true]),
    );
  });

  test('fail at every rule, and some only after many laps', () => {
    const refuted = asked.filter((one) => !decide(one));
    expect(new Set(refuted.flatMap((one) => definitionOf(RELATION).rulesIn(one).anywhere)).size).toBe(7);
    expect(refuted.filter((one) => pathToClash(one).length > 40).length).toBeGreaterThan(10);
  });
});

describe('a pair that is out of reach', () => {
  const folder = folderWith({ left: OUT_OF_REACH[0], right: OUT_OF_REACH[1] });
  const run = (...args) => cli([...args, '--relation', RELATION], { cwd: folder });

  test('is unknown to check, which exits with 3', () => {
    const { status, json } = run('check', 'left', 'right', '--json');
    expect([status, json]).toEqual([
      3,
      { result: null, relation: RELATION, explanation: [expect.stringMatching(/2,000,000 steps/)] },
    ]);
  });

  test('is unknown to the library, and is not held against a checker', () => {
    expect(asyncSubtyping(...OUT_OF_REACH.map((text) => readType(text)))).toBe('unknown');
    expectBadInput(run('replay', '--builtin', 'tuned', 'left', 'right'), /cannot decide this pair/);
  });

  test('is never proposed by the shrinker', () => {
    const start = pair(OUT_OF_REACH[0], `rec x. ${'?b.!a.'.repeat(150)}?c.!a.x`);
    const proposed = firstSmaller(start);
    expect(searchAsyncSubtyping(start, 20_000)).toBeUndefined();
    expect(proposed.map((smaller) => Boolean(searchAsyncSubtyping(smaller, 20_000)))).toEqual(
      Array(25).fill(true),
    );
  });
});

test('check gives a certificate that verify accepts, in either order', () => {
  const order = ['--orientation', 'gay-hole'];
  const { status, stdout } = cli([
    'check',
    PILE_UP[1],
    PILE_UP[0],
    '--relation',
    RELATION,
    '--json',
    ...order,
  ]);
  expect([status, cli(['verify', '-', PILE_UP[1], PILE_UP[0], ...order], { input: stdout }).status]).toEqual([
    0, 0,
  ]);
  expect(cli(['check', '?b.!a', '!a', '--relation', RELATION, ...order]).stdout).toMatch(
    /the right ends, and never reads/,
  );
});

test('a certificate that its owner spoils does not spoil the next verdict', () => {
  const asked = pair(...PILE_UP);
  certify(asked).asyncSimulation.pairs.length = 0;
  expect(decide(asked)).toBe(true);
});

test.each([
  ['!a<!b>', '!a', /<left>: .* none that carries/],
  ['!a', '!a<!b>', /<right>: .* none that carries/],
])('of %s and %s, the side that carries a type is named', (left, right, message) =>
  expectBadInput(cli(['check', left, right, '--relation', RELATION]), message),
);

test('roles and carried types are refused by name', () => {
  expectBadInput(
    cli(['check', '!a<!b>', '!a<!b>', '--relation', RELATION]),
    /none that carries a session type/,
  );
  expectBadInput(
    cli(['test', '--serve', 'any', '--relation', RELATION, '--with', 'recursive-payloads']),
    /none that carries/,
  );
  expect(() => asyncSubtyping(readType('!a<!b>'), readType('end'))).toThrow(
    /asyncSubtyping: left: .* none that carries/,
  );
  expect(() => asyncSubtyping(readType('end'), readType('p!a'))).toThrow(/is binary/);
});

test('the shrinker edits the copies of a state together', async () => {
  // It fails while two branches lead to equal states, so no edit of one copy keeps it failing.
  const hasTwins = ({ right: { branches = [] } }) =>
    branches.length === 2 &&
    JSON.stringify(branches[0].next) === JSON.stringify(branches[1].next) &&
    branches[0].next.kind === 'send';
  const start = pair('end', '?a.!a.?a.{ !a + !b } & ?b.!a.?a.{ !a + !b }');
  expect(shown(await shrinkQuestion(start, hasTwins, { quick: true }))).toBe(
    'end | { !a.!a.end + !b.!a.end }',
  );
});
