import { mcfFormula, mcrl2Model } from '../../checkers/mcrl2/export';
import { BUNDLED_CHECKERS } from '../../relations/operations/checkers';
import { certificateFault, certify } from '../../relations/operations/verdicts';
import { toDot } from '../../reports/dot';
import { characteristicFormula } from '../../spec/characteristic';
import { dual } from '../../spec/duality';
import { num } from '../../spec/sizes';
import { printTerm } from '../../spec/syntax/print';
import { readFormula, readLambdaType, readType } from '../../spec/syntax/read';
import { TREE_SYNTAXES } from '../support';

const DEPTH = 100_000;
const deep = readType(`rec x. ${'!a.?b.'.repeat(DEPTH / 2)}x`);

test.each(TREE_SYNTAXES)('a deep type is printed and read in %s syntax', (syntax) =>
  expect(num(readType(printTerm(dual(deep), syntax)))).toBe(DEPTH),
);

test('so are deep formulae, λ-calculus types, payloads and brackets', () => {
  const formula = characteristicFormula(deep, 'send');
  expect(num(readFormula(printTerm(formula)))).toBe(num(formula));
  expect(num(readLambdaType(`${'('.repeat(DEPTH)}top${' -> bot)'.repeat(DEPTH)}`))).toBe(DEPTH);
  expect(num(dual(readType(`${'!a<'.repeat(DEPTH)}end${'>'.repeat(DEPTH)}`)))).toBe(DEPTH);
  expect(readType(`${'{'.repeat(DEPTH)}end${'}'.repeat(DEPTH)}`)).toEqual({ kind: 'end' });
});

test('a deep type is exported', () => {
  for (const text of [toDot(deep), mcrl2Model(deep, []), mcfFormula(characteristicFormula(deep, 'send'))])
    expect(text.length).toBeGreaterThan(DEPTH);
});

test.each(BUNDLED_CHECKERS.filter(({ relations }) => relations.includes('subtype')))(
  '$name takes it against itself',
  ({ start }) => expect(start()({ relation: 'subtype', left: deep, right: deep })).toBe(true),
);

test('its certificates verify', () => {
  const stopping = readType(`${'!a.?b.'.repeat(DEPTH / 2)}end`);
  const certificates = [deep, stopping].map((right) => certify({ relation: 'subtype', left: deep, right }));
  expect(certificates.map((certificate) => [certificate.result, certificateFault(certificate)])).toEqual([
    [true, undefined],
    [false, undefined],
  ]);
});
