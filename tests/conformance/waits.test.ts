import { runTests } from '../../conformance/run';
import { CheckerClient } from '../../conformance/run/client';
import { shrinkPair } from '../../conformance/shrink-pair';
import { featuresOf } from '../../relations/operations/features';
import { decide } from '../../relations/operations/verdicts';
import { messagesIn } from '../../shrinking/order';
import { HANG, simulated } from '../simulated';
import { question } from '../support';

async function run(checker, options) {
  const report = await runTests([checker], { seed: 'ci', jobs: 1, shrinkSeconds: 0, ...options });
  return { report, kinds: report.findings.map(({ kind }) => kind), ...report.checkers[0].relations[0] };
}

const hangsWhenStacked = ({ left }) => (left.kind === 'rec' && left.body.kind === 'rec' ? HANG : {});
const FOR_EVER = { timeout: 900_000 };

test.each([
  ['cases', simulated(() => ({ ms: 50 }))],
  ['an answer', simulated(hangsWhenStacked, FOR_EVER)],
  ['the first answer', simulated(() => HANG, FOR_EVER)],
])('the time ends a run that is waiting for %s', async (_, checker) => {
  const { stopped, kinds } = await run(checker, { runs: 1_000_000, time: 3 });
  expect([stopped, kinds]).toEqual([expect.stringMatching(/^out of time/), []]);
  expect(checker.clock.now()).toBeCloseTo(3000, -2);
});

test('a run that time cuts short while a plain case hangs does not pass', async () =>
  expect(await run(simulated(hangsWhenStacked, FOR_EVER), { time: 4 })).toMatchObject({
    outcome: 'inconclusive',
    stopped: expect.stringMatching(/long unanswered/),
  }));

test('with no budget, a checker that keeps hanging is given up on', async () =>
  expect(await run(simulated(hangsWhenStacked), { runs: 1_000_000 })).toMatchObject({
    outcome: 'failed',
    kinds: ['timeout'],
    stopped: expect.stringMatching(/hung or died too often/),
  }));

test('a slow wrong answer within the timeout fails the run', async () => {
  const slowWhenWide = (asked) =>
    featuresOf(asked).includes('wide') && { ms: 19_000, result: !decide(asked) };
  const checker = simulated(slowWhenWide, { timeout: 20_000 });
  const { outcome, kinds, tally } = await run(checker, { runs: 300, failFast: true });
  expect([outcome, kinds, tally.limits]).toEqual(['failed', [expect.stringMatching(/^wrong/)], 0]);
});

test('a hang is shown at a size where it outlasts the timeout, and not only a short wait', async () => {
  const checker = simulated((asked) => ({ ms: [1, 1, 300][messagesIn(asked)] ?? Infinity }), {
    timeout: 1500,
  });
  const finding = await shrinkPair(
    new CheckerClient(checker),
    question('!a.'.repeat(8) + 'end', 'end'),
    1000,
  );
  expect([finding.kind, messagesIn(finding)]).toEqual(['timeout', 3]);
});

describe('under an undecidable relation', () => {
  const runAsync = (behave) => run(simulated(behave, { relations: ['async-subtype'] }), { runs: 200 });
  const pilesUp = (asked) => featuresOf(asked).includes('pile-up');

  test('a hang where receives pile up is no fault, and gets ever less time', async () => {
    const [right, hanging] = [await runAsync(() => ({})), await runAsync((asked) => pilesUp(asked) && HANG)];
    const { outcome, tally, shares } = hanging;
    expect([outcome, tally.failed, shares.yes.cases]).toEqual(['passed', 0, right.shares.yes.cases]);
    expect([shares.yesWithPileUp.decided, shares.cutShort > 5]).toEqual([0, true]);
  });

  test('a hang on a plain pair is a fault, and the run goes on', async () => {
    const { outcome, kinds, tally, shares } = await runAsync(
      ({ left }) => left.branches?.length === 2 && HANG,
    );
    expect([outcome, kinds]).toEqual(['failed', ['timeout']]);
    expect(shares.cutShort).toBeGreaterThan(tally.failed);
  });
});
