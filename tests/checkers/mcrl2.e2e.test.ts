import { autModel, mcfFormula, mcrl2Model } from '../../checkers/mcrl2/export';
import { characteristicFormula, withDummyFixpoints } from '../../spec/characteristic';
import { identifierOf } from '../../spec/syntax/action-names';
import { readType } from '../../spec/syntax/read';
import { cli, expectBadInput, isOnPath } from '../support';

const type = readType('rec temp. { !sum.temp + !"a b" }');

test('models and formulae', () => {
  expect(mcrl2Model(type, ['!sum', '!a b'])).toBe(
    'act send_sum, send_a_0020b;\nproc State1 = send_sum . State1 + send_a_0020b . State3;\nproc State3 = delta;\ninit State1;\n',
  );
  expect(autModel(type)).toBe('des (0,2,2)\n(0,"send_sum",0)\n(0,"send_a_0020b",1)\n');
  expect(mcfFormula(withDummyFixpoints(characteristicFormula(readType('rec t. !a.t'), 'send')))).toBe(
    '(nu X0 . <send_a>(nu X1 . X0))\n',
  );
});

test('no two actions get one name', () => {
  const actions = ['!a b', '!a_0020b', '!a_b', '!ab', '?ab', '!é', '!_00e9'];
  expect(new Set(actions.map((action) => identifierOf(action))).size).toBe(actions.length);
});

test('without the tools, the checker is unavailable and never passes', () =>
  expectBadInput(cli(['test', '--builtin', 'mcrl2'], { env: { PATH: '' } }), /mcrl2 is unavailable/));

(isOnPath('pbes2bool') ? test : test.skip).each(['mcrl2', 'mcrl2-right'])(
  '%s agrees with the oracle',
  (name) =>
    expect(
      cli(['test', '--builtin', name, '--relation', 'subtype', '--runs', '30', '--seed', '1']).status,
    ).toBe(0),
);
