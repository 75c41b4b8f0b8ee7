import { VerdictReader } from '../../conformance/connect/exec-verdict';
import { answerIn, replyOn } from '../../conformance/connect/protocol';
import { replyToThrow } from '../../conformance/connect/thrown';
import { judge } from '../../conformance/run/judge';
import { prepared, preparedAsOwn } from '../../conformance/run/prepared';
import { settingsOf } from '../../conformance/settings';
import { question } from '../support';

const TRACE = 'Traceback (most recent call last):\n  File "c.py", line 3\n    return False\nStopIteration';
const WORDS = { yes: 'True', no: 'False' };

/** How some checkers end on a trivial yes and a trivial no. */
const QUIET = [{ code: 0 }, { code: 1 }];
const PRINTS = [
  { code: 0, stdout: 'True' },
  { code: 0, stdout: 'False' },
];
const PRINTS_AND_EXITS = [PRINTS[0], { code: 1, stdout: 'False' }];
const EXPLAINS = [PRINTS[0], { code: 1, stdout: 'False', stderr: 'the ends differ' }];
const REPORTS = [{ code: 0 }, { code: 1, stderr: 'at 1:1\nerror: no match' }];
const COMPLAINS = [{ code: 0 }, { code: 1, stderr: 'error: no match' }];
const LOGS = [0, 1].map((code) => ({ code, stderr: 'checking !a.end in 3 ms\n', inputs: ['!a.end'] }));
const BROKEN = [1, 1].map((code) => ({ code, stderr: TRACE }));

test.each([
  [{}, QUIET, { code: 0 }, true],
  [{}, QUIET, { code: 0, stderr: 'warning' }, true],
  [{}, QUIET, { code: 1, stdout: 'parse error' }, false],
  [{}, QUIET, { code: 1, stderr: TRACE }, 'error'],
  [{}, QUIET, { code: 1, stderr: 'any words at all' }, 'error'],
  [{}, QUIET, { code: 2 }, 'error'],
  [{}, QUIET, { code: 139 }, 'crash'],
  [{}, QUIET, { code: 255 }, 'error'],
  [{}, COMPLAINS, COMPLAINS[1], 'error'],
  [{}, BROKEN, BROKEN[1], 'error'],
  [{}, LOGS, { code: 1, stderr: 'checking ?b.end in 40 ms\n', inputs: ['?b.end'] }, false],
  [{}, LOGS, { code: 1, stderr: `checking ?b.end in 40 ms\n${TRACE}`, inputs: ['?b.end'] }, 'error'],
  [{ log: '^step' }, QUIET, { code: 1, stderr: 'step one\nstep two' }, false],
  [{ log: '^step' }, QUIET, { code: 1, stderr: `step one\n${TRACE}` }, 'error'],
  [{ no: 'no match' }, COMPLAINS, { code: 1, stderr: 'at 1:5\nerror: no match for b' }, false],
  [{ no: 'no match' }, COMPLAINS, { code: 1, stderr: TRACE }, 'error'],
  [
    { no: 'no match' },
    COMPLAINS,
    { code: 1, stderr: 'Traceback\n    exit("no match" + x)\nKeyError' },
    'error',
  ],
  [{ no: 'no match' }, COMPLAINS, { code: 1, stderr: '!a has no match in ?b' }, false],
  [{ no: 'no match' }, REPORTS, { code: 1, stderr: 'in the loop\nerror: b has no match' }, false],
  [{ no: 'no match' }, COMPLAINS, { code: 0, stderr: TRACE }, 'error'],
  [{ exitNo: 255 }, QUIET, { code: 255 }, false],
  [{ exitNo: 255 }, QUIET, { code: 1 }, 'error'],
  [{ no: 'no match' }, COMPLAINS, { code: 0 }, true],
  [{ no: 'no match' }, COMPLAINS, { code: 255, stdout: 'no match' }, false],
  [{ no: 'False' }, BROKEN, BROKEN[1], 'error'],
  [WORDS, PRINTS, { signal: 'SIGSEGV', stdout: 'False' }, 'crash'],
  [WORDS, PRINTS, { code: 1, stderr: TRACE }, 'error'],
  [WORDS, PRINTS, { code: 0, stderr: TRACE }, 'error'],
  [WORDS, PRINTS, { code: 1, stdout: 'True', stderr: 'Exception in thread' }, 'error'],
  [WORDS, PRINTS, { code: 0, stdout: 'False', stderr: 'the labels differ' }, false],
  [WORDS, PRINTS, { code: 0, stdout: 'True False' }, 'unreadable'],
  [WORDS, PRINTS_AND_EXITS, { code: 1, stderr: TRACE }, 'error'],
  [WORDS, PRINTS_AND_EXITS, { code: 1, stdout: 'False', stderr: TRACE }, 'error'],
  [WORDS, EXPLAINS, { code: 1, stdout: 'False', stderr: 'the labels differ' }, false],
  [{ no: 'not a subtype', yes: 'subtype' }, QUIET, { code: 0, stdout: 'not a subtype' }, false],
  [{ yes: '^ok$' }, QUIET, { code: 0, stdout: 'banner\r\nok\r\n' }, true],
  [{ yes: '^ok$' }, QUIET, { code: 0, stdout: '\x1b[1;32mok\x1b[0m\n' }, true],
  [{ yes: '\\x1b\\[32m' }, QUIET, { code: 0, stdout: '\x1b[32mok' }, true],
  [{ yes: '^ok$' }, QUIET, { code: 0, stdout: 'nope' }, false],
  [{ yes: 'True' }, PRINTS, { code: 0, stderr: TRACE }, 'error'],
  [{ unknown: 'Maybe' }, QUIET, { code: 0, stdout: 'Maybe' }, 'unknown'],
])('with %j, and trivial endings %j, %j reads as %s', async (config, [yes, no], ending, expected) => {
  const output = (fields) => ({ stdout: '', stderr: '', inputs: [], ...fields });
  const answer = await new VerdictReader(settingsOf({ exec: 'any', ...config }).output).read(
    output(ending),
    async (verdict) => output(verdict ? yes : no),
  );
  expect(answer.result ?? answer.type).toBe(expected);
});

test.each([
  ['{"id":7,"result":true,"ms":3}', 'verdict'],
  ['> \x1b[1m{"id":7,"result":\x1b[32mtrue\x1b[0m}', 'verdict'],
  ['{"id":7,"error":"bad","trace":"…"}', 'error'],
  ['{"id":7,"error":"bad","cause":"bug"}', 'bug'],
  ['{"id":null,"error":"no JSON"}', 'error'],
  ['{"id":7,"result":"yes"}', 'unreadable'],
  ['{"id":7,"error":null,"msg":"half way"}', 'log'],
  ['{"level":"warn","error":"cache miss"}', 'log'],
  ['{"id":7,"relation":"subtype","left":{},"right":{}}', 'log'],
  ['{"id":6,"result":true}', 'log'],
  ['true', 'log'],
  ['{"id":8,"result":true}', 'wrong id'],
  ['{"result":true}', 'wrong id'],
])('to the request 7, the line %s is %s', (line, expected) => {
  const reply = replyOn(line, 7);
  expect(reply.type ?? reply).toBe(expected);
});

test.each([
  [new TypeError('x'), 'bug'],
  [new RangeError('x'), 'overflow'],
  [new SyntaxError('TypeError'), 'error'],
  ['', 'error'],
  [undefined, 'error'],
])('a function that throws %p gives %s', (thrown, type) =>
  expect(answerIn(replyToThrow(thrown)).type).toBe(type),
);

const PAIRS = ['!a', 'rec x. !a.rec x. !b.x', `${'!a.'.repeat(99)}end`].map((text) => question(text, text));

describe.each([
  ['error', ['failed', 'errors', 'limits'], 'crash'],
  ['unreadable', ['failed', 'errors', 'limits'], 'unreadable'],
  ['crash', ['failed', 'failed', 'limits'], 'crash'],
  ['overflow', ['failed', 'failed', 'limits'], 'crash'],
  ['timeout', ['failed', 'failed', 'limits'], 'timeout'],
  ['bug', ['failed', 'failed', 'failed'], 'crash'],
  ['unsupported', ['refused', 'refused', 'refused'], 'undecided'],
  ['unknown', ['undecided', 'undecided', 'undecided'], 'undecided'],
])('the answer %s, on a plain pair, a feature and a feature of scale', (type, statuses, kind) => {
  const judged = (detail, config, prepare = prepared) =>
    PAIRS.map((pair) => judge(prepare(pair), { type, detail }, settingsOf({ exec: 'any', ...config })));

  test('counts the same whatever its text', () => {
    for (const detail of ['cannot parse', 'KeyError: x', 'RecursionError', 'not supported'])
      expect(judged(detail).map(({ status }) => status)).toEqual(statuses);
  });

  test('fails with --strict, unless the checker declared it', () =>
    expect(judged('', { strict: true }).map(({ status }) => status)).toEqual(
      kind === 'undecided' ? statuses : ['failed', 'failed', 'failed'],
    ));

  test("fails on a case of the user's", () =>
    expect(judged('', {}, preparedAsOwn)).toMatchObject(PAIRS.map(() => ({ status: 'failed', kind }))));
});
