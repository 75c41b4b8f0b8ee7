import { actionsOf, alphabetOf } from '../../spec/alphabet';
import { freeVariables, normaliseBinders, substitute } from '../../spec/binding';
import { characteristicFormula, withDummyFixpoints } from '../../spec/characteristic';
import { dual, dualFormula } from '../../spec/duality';
import { approximant } from '../../spec/formula';
import { AS_PRINTED, lambdaFormula } from '../../spec/lambda-characteristic';
import { num, unf } from '../../spec/sizes';
import { printTerm } from '../../spec/syntax/print';
import { readFormula, readLambdaType, readTerm, readType } from '../../spec/syntax/read';
import { transitions, transitionSystem } from '../../spec/transitions';

const open = (text) => readTerm(text, 'session', { mayBeIllFormed: true });
const steps = (type) => transitions(type).map(({ action, target }) => `${action} ${printTerm(target)}`);

test('substitution avoids capture, and stops at a binder of the same name', () => {
  const result = substitute(open('rec y. { !a.x + !b.y }'), 'x', open('!c.y'));
  expect(normaliseBinders(result)).toEqual(normaliseBinders(open('rec z. { !a.!c.y + !b.z }')));
  expect([...freeVariables(result)]).toEqual(['y']);
  expect(substitute(open('!a.x + !b.rec x. !c.x'), 'x', open('end'))).toEqual(open('!a + !b.rec x. !c.x'));
});

test.each([
  ['rec y. { !a.x + !b.!c.y1 }', 'rec z. { !a.y + !b.!c.y1 }'],
  ['rec y. { !a.x + !b.!c.rec y1. { !d.y + !e.y1 } }', 'rec z. { !a.y + !b.!c.rec y1. { !d.z + !e.y1 } }'],
])('a binder that substitution renames is kept apart from the y1 of %s', (term, expected) =>
  expect(normaliseBinders(substitute(open(term), 'x', open('y')))).toEqual(normaliseBinders(open(expected))),
);

test('transitions', () => {
  expect(steps(readType('end'))).toEqual([]);
  expect(steps(readType('rec x. rec y. { ?a.x & ?b }'))).toEqual([
    '?a rec x. rec y. { ?a.x & ?b.end }',
    '?b end',
  ]);
  expect(steps(readLambdaType('rec v. v -> bot'))).toEqual(['0 rec v. v -> bot', '1 bot']);
  expect(['top', 'bot'].flatMap((text) => steps(readLambdaType(text)))).toEqual(['top top', 'bot top']);
  expect(transitionSystem(readType('rec x. !a.rec y. { ?b.x & ?c.y }')).states).toHaveLength(2);
});

test('duality turns messages and modalities round, and leaves payloads', () => {
  expect(dual(readType('rec x. !a<!p>.{ ?b.x & ?c<int> }'))).toEqual(
    readType('rec x. ?a<!p>.{ !b.x + !c<int> }'),
  );
  expect(dualFormula(readFormula('nu x. [!a]<?b>x && [~{!c}]<0>true'))).toEqual(
    readFormula('nu x. [?a]<!b>x && [~{?c}]<0>true'),
  );
});

test('alphabets', () => {
  expect(actionsOf(readType('!a.?b'), readType('!a'))).toEqual(['!a', '?b']);
  expect(alphabetOf(readType('!a.?a'))).toEqual(['!a', '?a']);
  expect(alphabetOf(readType('?b'), readType('!a'))).toEqual(['!b', '?b', '!a', '?a']);
});

test('characteristic formulae', () => {
  const type = readType('rec x. { !a.x + !b }');
  expect(printTerm(characteristicFormula(type, 'send'))).toBe('nu x. <!a>x && <!b>[*]false');
  expect(printTerm(characteristicFormula(type, 'receive'))).toBe(
    'nu x. [!a]x && [!b][*]false && (<!a>true || <!b>true) && [~{!a, !b}]false',
  );
  expect(printTerm(characteristicFormula(readType('?a'), 'send', ['?a', '!a']))).toBe(
    '[?a]([?a]false && [!a]false) && <?a>true && [!a]false',
  );
  expect(printTerm(characteristicFormula(readType('!a<!p>.!b<int>'), 'send'))).toBe('<!a><!b>[*]false');
});

test('dummy fixpoints capture nothing', () =>
  expect(printTerm(withDummyFixpoints(readFormula('nu t. <!a>[!b][*]t')))).toBe(
    'nu t. <!a>(nu t3. [!b](nu t2. [*](nu t1. t)))',
  ));

test('Λ as printed and repaired', () => {
  const type = readLambdaType('rec v. v -> bot');
  expect(printTerm(lambdaFormula(type, 'top', AS_PRINTED))).toBe('nu v_0. <0>v_0 && <1>true');
  expect(printTerm(lambdaFormula(type, 'top'))).toBe(
    'nu v_0. <0>(nu v_1. <0>v_0 && <1><bot>true || <bot>true) && <1>true || <top>true',
  );
});

test.each([
  ['top', '<top>true', 'true'],
  ['bot', 'true', '<bot>true'],
  ['v', 'v', 'v'],
  ['rec v. rec w. v -> w', 'nu v_0. nu w_1. <0>v_0 && <1>w_1', 'nu v_0. nu w_1. <0>v_0 && <1>w_1'],
])('Λ of %s, clause by clause', (text, top, bot) => {
  const type = readTerm(text, 'lambda', { mayBeIllFormed: true });
  expect(['top', 'bot'].map((delta) => printTerm(lambdaFormula(type, delta, AS_PRINTED)))).toEqual([
    top,
    bot,
  ]);
});

test('approximants', () =>
  expect([0, 2].map((n) => printTerm(approximant(readFormula('nu x. <!a>x'), n)))).toEqual([
    'true',
    '<!a><!a>true',
  ]));

test('num and unf', () => {
  const type = readType('rec x. !a.rec y. { ?b.x & ?c.y & ?d.x }');
  expect([num(type), unf(type)]).toEqual([4, 21n]);
  expect([num(readLambdaType('top -> bot -> top')), num(readFormula('<!a>true && [*]false'))]).toEqual([
    2, 3,
  ]);
});
