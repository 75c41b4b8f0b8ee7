import * as library from '../../index';

const { readType, readFormula, readLambdaType, arbitraries, claimById } = library;
const [type, formula, lambda, withRole] = [
  readType('!a'),
  readFormula('true'),
  readLambdaType('top'),
  readType('p!a.q!b'),
];
const asked = { relation: 'subtype', left: type, right: type };
const errorOf = (call) =>
  (async () => call())().then(
    () => undefined,
    (error) => error,
  );

const functionsOf = (exported) =>
  Object.entries(exported).filter(([name, value]) => typeof value === 'function' && !name.endsWith('Error'));

test.each([...functionsOf(library), ...functionsOf(arbitraries)].filter(([name]) => name !== 'implies'))(
  '%s names a number as the mistake that it is',
  async (_, exported) => expect(await errorOf(() => exported(7, 7, 7))).toBeInstanceOf(library.InputError),
);

test.each([
  [
    () => library.decide({ ...asked, left: '!a', right: '?b' }),
    /decide: question.left must be a session type, but it is the text '!a'. readType/,
  ],
  [() => library.decide({ ...asked, relation: 'subtyping' }), /question.relation must be one of subtype, /],
  [() => library.decide({ ...asked, right: lambda }), /question.right: "kind" must be one of/],
  [() => library.isSubtype(type, { kind: 'var', name: 'x' }), /isSubtype: right: the variable "x" is free/],
  [() => library.isSubtype(type, type, 'covariant'), /variance must be one of/],
  [() => library.characteristicFormula(type, '+'), /on must be one of send, receive, but it is '\+'/],
  [() => library.characteristicFormula(type), /on must be one of send, receive, but it is undefined/],
  [() => library.characteristicFormula(type, 'send', ['a']), /alphabet\[0\] must be an action/],
  [() => library.satisfies(formula, type), /satisfies: type: /],
  [() => library.unfold({ kind: 'rec', name: 'x', body: { kind: 'var', name: 'x' } }), /not contractive/],
  [() => library.printTerm(type, 'latex'), /syntax must be one of/],
  [() => library.asyncSafety(type, type), /bound must be a whole number/],
  [() => library.certificateFault({ ...asked, result: 'yes' }), /certificate.result: /],
  [() => library.dual(withRole), /duality is binary/],
  [() => library.isSafe(type, withRole), /isSafe: right: the relation safe is binary/],
  [() => library.decide({ ...asked, relation: 'dual', left: withRole }), /the relation dual is binary/],
  [() => library.runClaim(claimById('theorem-2'), { runs: Infinity }), /runs must be a whole number/],
  [() => library.assertConforms(() => true, { runs: Infinity }), /runs/],
  [() => library.implies(() => false, true), /premise of implies/],
  [() => library.runClaim('theorem-3'), /claimById/],
  [() => library.decide({ ...asked, varience: 'paper' }), /no field "varience". Is "variance" meant/],
  [() => library.assertConforms(() => true, { wiht: ['roles'] }), /Is "with" meant/],
  [() => library.decide({ ...asked, orientation: 'gay-hole' }), /swap its sides/],
  [() => library.num({ ...type, branches: [{ ...type.branches[0], role: 'p' }] }), /unknown field "role"/],
  [() => library.dualFormula(readType('A = !a.A')), /unknown field "equations"/],
  [() => library.num({ kind: 'var', name: 'A', equations: [null] }), /"equations" must be a list of objects/],
  [() => library.assertClaim(claimById('theorem-3'), { runs: '5' }), /options.runs must be a whole number/],
  [() => library.assertConforms(() => true, { with: 'roles' }), /options.with must be a list/],
  [() => arbitraries.sessionPairs('satisfies'), /relation must be one of subtype, equivalent, dual, safe,/],
  [() => arbitraries.sessionTypes({ roles: true }), /options.size must be a positive number/],
])('the mistake is named: %#', async (call, message) =>
  expect(await errorOf(call)).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) }),
);

test('open terms, further fields and further arguments pass where they have a meaning', () => {
  const open = { kind: 'send', line: 3, branches: [{ label: 'a', next: { kind: 'var', name: 'x' } }] };
  expect([open].map(library.dual).map((term) => library.printTerm(term, null))).toEqual(['?a.x']);
  expect([
    library.isWellFormed(open),
    library.num(open),
    library.isSubtype({ ...type, line: 3 }, type),
  ]).toEqual([false, 1, true]);
});

test('a state that unfolding has made exponentially long as text is taken', () => {
  const names = Array.from({ length: 60 }, (_, index) => `x${index}`);
  let state = readType(
    `${names.map((name) => `rec ${name}. !a.`).join('')}{ ${names.map((name) => `!${name}.${name}`).join(' + ')} }`,
  );
  for (let steps = names.length; steps > 0; steps--) [{ target: state }] = library.transitions(state);
  expect([library.transitions(state).length, library.isEquivalent(state, state)]).toEqual([60, true]);
});
