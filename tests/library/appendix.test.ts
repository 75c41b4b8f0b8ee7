import {
  extendedSatisfies,
  extendedSubtype,
  lambdaFormula,
  limitedSatisfies,
  limitedSubtype,
  printTerm,
  readFormula,
  readLambdaType,
  readOpenType as type,
  satisfies,
  substitute,
} from '../../index';

test('substitution renames a binder that would capture', () =>
  expect(printTerm(substitute(type('rec y. { !a.z + !b.y }'), 'z', type('?c.y')))).toBe(
    'rec y1. { !a.?c.y + !b.y1 }',
  ));

test('Λ has each repair unless it is turned off', () => {
  const [lower, upper] = ['rec x. x -> bot', 'rec x. x -> top'].map((text) => readLambdaType(text));
  const acceptsUnrelated = (repairs) => satisfies(upper, lambdaFormula(lower, 'top', repairs));
  const acceptsTop = (repairs) => satisfies(readLambdaType('top'), lambdaFormula(lower, 'top', repairs));
  const settings = [undefined, { polarity: false }, { extremes: false }];
  expect([settings.map(acceptsUnrelated), settings.map(acceptsTop)]).toEqual([
    [false, true, false],
    [true, true, false],
  ]);
});

test('the relations of Appendix A say yes and no', () => {
  const never = readFormula('[!a]false');
  expect([
    [extendedSubtype(type('!a.z'), type('!a.z + !b')), extendedSubtype(type('!a.z'), type('!a.y'))],
    [extendedSatisfies(type('!b.z'), never), extendedSatisfies(type('z'), never)],
    [1, 2].map((k) => limitedSubtype(type('!a.!b'), type('!a.!c'), 'send', k)),
    [1, 2].map((k) => limitedSatisfies(type('!a'), never, k)),
    [undefined, 'repaired'].map((base) => limitedSatisfies(type('!a'), never, 1, base)),
  ]).toEqual(Array(5).fill([true, false]));
});

test.each([
  [() => extendedSubtype(type('rec x. x'), type('z')), /extendedSubtype: left: .*not contractive/],
  [() => extendedSubtype(type('z'), type('!a<int>')), /right: Appendix A has no payloads/],
  [() => limitedSubtype(type('p!a'), type('z'), 'send', 1), /Appendix A is binary/],
  [() => limitedSubtype(type('z'), type('z'), 'send'), /k must be a whole number/],
  [
    () => extendedSatisfies(type([...'abcdefg'].map((x) => `!${x}.${x}`).join(' + ')), readFormula('true')),
    /7 free variables/,
  ],
  [() => substitute(type('!a.z'), 'z', readFormula('true')), /substitute: replacement/],
  [() => lambdaFormula(readLambdaType('top'), 'top', { polarty: false }), /Is "polarity" meant/],
])('the mistake is named: %#', (call, message) => expect(call).toThrow(message));
