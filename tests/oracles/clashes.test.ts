import { followPath } from '../../oracles/certificates/verify';
import { askOracle } from '../../relations/operations/verdicts';
import { question } from '../support';

const CONSTRUCTORS = { cause: 'constructors' };
const PAYLOAD = [{ label: 'a', into: 'payload' }];

test.each([
  ['!a + !b', 'subtype', '!a', [], { cause: 'label', label: 'b', onlyOn: 'left' }],
  ['?a', 'subtype', '?a & ?b', [], { cause: 'label', label: 'b', onlyOn: 'right' }],
  ['?a', 'safe', '!a + !b', [], { cause: 'label', label: 'b', onlyOn: 'right' }],
  ['!a<int>', 'subtype', '!a', [], { cause: 'payload', label: 'a' }],
  ['!a', 'subtype', '?a', [], CONSTRUCTORS],
  ['!a', 'safe', 'end', [], CONSTRUCTORS],
  ['end', 'dual', '?a', [], CONSTRUCTORS],
  ['!a<int>', 'subtype', '!a<bool>', PAYLOAD, CONSTRUCTORS],
  ['!a<int>', 'safe', '?a<end>', PAYLOAD, CONSTRUCTORS],
  // A binder has a name too, but it is no sort.
  ['!a<int>', 'subtype', '!a<rec int. !b.int>', PAYLOAD, CONSTRUCTORS],
  ['!a<rec int. !b.int>', 'subtype', '!a<int>', PAYLOAD, CONSTRUCTORS],
  ['!a<int>', 'safe', '?a<!b>', PAYLOAD, CONSTRUCTORS],
  ['!a<!b>', 'safe', '?a<int>', PAYLOAD, CONSTRUCTORS],
])('%s, %s, %s fails, and the clash says why', (left, relation, right, path, clash) => {
  const asked = question(left, right, relation);
  const comparison = { ...asked, judgement: relation, variance: 'gay-hole' };
  expect([askOracle(asked), followPath(comparison, path).clash]).toEqual([false, clash]);
});
