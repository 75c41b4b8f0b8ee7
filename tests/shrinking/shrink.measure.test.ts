import * as fc from 'fast-check';
import { questions } from '../../relations/operations/arbitraries';
import { checkerNamed } from '../../relations/operations/checkers';
import { shrinkQuestion, shrinkSequence, smallerQuestions } from '../../relations/operations/shrink';
import { decide } from '../../relations/operations/verdicts';
import { sidesOf } from '../../relations/table';
import { messagesIn } from '../../shrinking/order';
import { times } from '../../spec/lists';
import { RELATIONS } from '../../spec/question';
import { termProblem } from '../../spec/syntax/json-term';
import { question, shown } from '../support';

const failsOn = (name) => (candidate) => checkerNamed(name).start()(candidate) !== decide(candidate);

test.each(RELATIONS.filter((relation) => relation !== 'well-formed'))(
  'what is proposed for %s is in its language, and no larger',
  (relation) => {
    const property = fc.property(
      questions(relation, { size: 3, awkward: true, sorts: true, payloads: true }),
      (candidate) =>
        [...smallerQuestions(candidate)].every(
          (smaller) =>
            messagesIn(smaller) <= messagesIn(candidate) &&
            ['left', 'right'].every((side) => !termProblem(smaller[side], sidesOf(relation)[side])),
        ),
    );
    fc.assert(property, { seed: 5, numRuns: 12, endOnFailure: true });
  },
);

test('thousands of messages come down to the cause, and nothing is asked twice', async () => {
  const around = (label) =>
    `rec loop. ${'{ !stop + !go.?reply.'.repeat(1000)}{ !${label}.loop + !other }${' }'.repeat(1000)}`;
  const asked = [];
  const result = await shrinkQuestion(
    question(around('Hello'), around('hello')),
    (candidate) => asked.push(shown(candidate)) && failsOn('labels-ignore-case')(candidate),
  );
  expect(shown(result)).toMatch(/^![Aa]\.end \| ![Aa]\.end$/);
  expect(new Set(asked).size).toBe(asked.length);
});

test('a long run is folded into loops', async () => {
  const result = await shrinkQuestion(
    question(`${'!a.'.repeat(200)}end`, `${'!a.'.repeat(200)}!b`),
    failsOn('depth-64'),
  );
  expect(messagesIn(result)).toBe(23);
});

test('the questions grow with the logarithm of the length', async () => {
  async function questionsFor(length) {
    const chain = (end) => `${'!a.?b.!c.'.repeat(length / 3)}${end}`;
    const sizes = [];
    const fails = (asked) => sizes.push(messagesIn(asked)) && failsOn('receive-below-end')(asked);
    const result = await shrinkQuestion(question(chain('?z'), chain('end')), fails, { quick: true });
    expect(shown(result)).toBe('?a.end | end');
    return sizes.length;
  }
  expect(await questionsFor(9600)).toBeLessThan((await questionsFor(600)) + 15);
});

test('a cut is found at any site, and not only at those of the sample', async () => {
  // Only one message of the hundred can go, and nothing else may change.
  const chain = (skipped) => times(100, (index) => (index === skipped ? '' : `!m${index}.`)).join('') + 'end';
  const wanted = `${chain(41)} | end`;
  const result = await shrinkQuestion(question(chain(), 'end'), (asked) => shown(asked) === wanted);
  expect(shown(result)).toBe(wanted);
});

test('a sequence loses the questions that do not matter, and fillers stand in where only their number does', async () => {
  const sequence = times(40, (index) => question(`!m${index}.?a`, index === 9 ? '?poison.!b' : 'end'));
  const poisons = (asked) => shown(asked).includes('?poison');
  const shrunk = (fails) =>
    shrinkSequence(
      sequence,
      async (asked) => fails(asked),
      () => true,
    );
  expect((await shrunk((asked) => asked.slice(0, -1).some(poisons))).map(shown)).toEqual([
    'end | ?poison.end',
    'end | end',
  ]);
  const counted = await shrunk((asked) => asked.length > 30 && poisons(asked.at(-31)));
  expect(counted.map(shown)).toEqual([
    'end | ?poison.end',
    ...times(29, () => '!a.end | !a.end'),
    'end | end',
  ]);
});

test('it stops when told to', async () => {
  let asked = 0;
  await shrinkQuestion(question('!a.!b.!c', '!a.!b.!d'), () => ++asked < 0, { mayContinue: () => asked < 3 });
  expect(asked).toBe(3);
});

test('where no local step is left, a fresh search finds a failure of another shape', async () => {
  const faulty = checkerNamed('assumes-by-binder-names').start();
  const fails = (asked) => faulty(asked) && !decide(asked);
  const stalled = question('{ !a.rec x. end + !b.rec x. !a }', '{ !a.rec x. end + !b.rec x. !b }');
  const sizes = [];
  for (const quick of [true, false]) sizes.push(messagesIn(await shrinkQuestion(stalled, fails, { quick })));
  expect(sizes).toEqual([6, 3]);
});
