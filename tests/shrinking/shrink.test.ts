import * as fc from 'fast-check';
import { questions } from '../../relations/operations/arbitraries';
import { checkerNamed } from '../../relations/operations/checkers';
import { shrinkQuestion, smallerQuestions } from '../../relations/operations/shrink';
import { decide } from '../../relations/operations/verdicts';
import { sidesOf } from '../../relations/table';
import { messagesIn } from '../../shrinking/order';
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
