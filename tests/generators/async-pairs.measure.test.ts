import { casesFor } from '../../conformance/run/cases';
import { unrollAsyncSubtyping } from '../../oracles/async-subtyping';
import { featuresOf } from '../../relations/operations/features';
import { shrinkQuestion } from '../../relations/operations/shrink';
import { decide, pathToClash } from '../../relations/operations/verdicts';
import { definitionOf } from '../../relations/table';
import { pair, RELATION } from '../async-support';
import { shown } from '../support';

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
