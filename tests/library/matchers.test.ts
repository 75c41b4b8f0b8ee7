import isSubtype from '../../examples/typescript/checker';
import { claim, claimById, domains, implies, readType } from '../../index';
import { matchers } from '../../library/jest';
import { definitionOf } from '../../relations/table';
import { RELATIONS } from '../../spec/question';

const YES_AND_NO = {
  toBeSubtypeOf: ['!a', '!a + !b', '!b', /the left has !a and the right does not/],
  toBeEquivalentTo: ['rec x. !a.x', 'rec y. !a.!a.y', '!a.!a', /after !a, !a, .*\n +end matches only end/],
  toBeDualOf: ['!a', '?a', '!a', /opposite directions, but both send/],
  toBeAsyncSubtypeOf: ['!a.?b', '?b.!a', '?b.?c.!a', /pending: \?c \(received/],
  toBeSafeWith: ['!a', '?a & ?b', '?b', /error \(b\): the left may send !a/],
  toBeLambdaSubtypeOf: ['top -> top', 'bot -> top', 'top -> bot', /after result, .*\n.*puts top below bot/],
  toSatisfyFormula: ['!a', '<!a>true', '<!a><!b>true', /after !a, the type is end, where <!b>true fails/],
};

test('each relation has a matcher of its own, and each is tested here', () => {
  const names = RELATIONS.map((relation) => definitionOf(relation).matcher);
  expect(names.toSorted()).toEqual([...Object.keys(YES_AND_NO), 'toBeWellFormed'].sort());
  expect(Object.keys(matchers)).toEqual([...names, 'toConform', 'toHold']);
});

test.each(Object.entries(YES_AND_NO))('%s', (name, [left, related, unrelated, explanation]) => {
  expect(left)[name](related);
  expect(left).not[name](unrelated);
  expect(() => expect(left)[name](unrelated)).toThrow(explanation);
  expect(() => expect(left).not[name](related)).toThrow(/\.not\.[^]*left +\S.*\nright +\S.*\n\nyes: /);
});

test('toBeWellFormed takes what no reader would', () => {
  expect('rec x. !a.x').toBeWellFormed();
  expect({ kind: 'send', branches: [] }).not.toBeWellFormed();
  expect(() => expect('rec x. x').toBeWellFormed()).toThrow(/left +rec x\. x\n\nno: .*\n +not contractive/);
});

test('a side may be a term, and subtyping takes a variance', () => {
  const [narrow, wide] = ['!a<!b>', '!a<!b + !c>'].map(readType);
  expect(wide).toBeSubtypeOf(narrow);
  expect(wide).not.toBeSubtypeOf(narrow, 'paper');
});

test.each([
  ['!a.', '!a', undefined, /toBeSubtypeOf: left:1:4: /],
  ['!a', 'x', undefined, /toBeSubtypeOf: right:1:1: the variable "x" is free/],
  [{ kind: 'sned' }, '!a', undefined, /toBeSubtypeOf: left: "kind" must be one of/],
  ['!a', undefined, undefined, /toBeSubtypeOf: right must be a session type, but it is undefined/],
  ['!a', '!b', 'covariant', /the variance must be one of gay-hole, paper, invariant/],
])('bad input fails with .not too: %#', (left, right, variance, message) =>
  expect(() => expect(left).not.toBeSubtypeOf(right, variance)).toThrow(message),
);

describe('toConform', () => {
  const options = { seed: '1', runs: 200, failFast: true };
  const faulty = (left, right) => right.kind === 'end' || isSubtype(left, right);

  test('tells a right checker from a faulty one', async () => {
    await expect(isSubtype).toConform(options);
    await expect(faulty).not.toConform(options);
  });

  test('fails both ways on an inconclusive run', async () => {
    const unsure = (left, right) => (left.kind === 'rec' ? { unknown: 'a loop' } : isSubtype(left, right));
    await expect(expect(unsure).toConform(options)).rejects.toThrow(/inconclusive/);
    await expect(expect(unsure).not.toConform(options)).rejects.toThrow(/inconclusive/);
  });

  test('prints the finding', () =>
    expect(expect(faulty).toConform(options)).rejects.toThrow(/wrong-accept[^]*\[S-end\]/));

  test('wants a function', () =>
    expect(expect('checker.js').not.toConform()).rejects.toThrow(
      /must be a function, but it is 'checker.js'/,
    ));
});

describe('toHold', () => {
  const options = { seed: '1', runs: 100 };

  test('goes by the search, and not by what the claim expects', async () => {
    await expect(claimById('converses')).toHold(options);
    await expect(claimById('theorem-3')).not.toHold(options);
    await expect(expect(claimById('theorem-3')).toHold(options)).rejects.toThrow(/left = .*, right = /);
  });

  test('fails a vacuous claim both ways', async () => {
    const property = () => implies(false, false);
    const vacuous = claim({
      id: 'vacuous',
      statement: 'Nothing.',
      effort: 0.01,
      over: domains.types,
      property,
    });
    await expect(expect(vacuous).toHold(options)).rejects.toThrow(/premise/);
    await expect(expect(vacuous).not.toHold({ ...options, size: 3 })).rejects.toThrow(
      /no counterexample was found/,
    );
  });
});
