import { decide } from '../../relations/operations/verdicts';
import { dual } from '../../spec/duality';
import { mapSides, payloadOrder, varianceOf, VARIANCES } from '../../spec/question';
import { question } from '../support';

test('each variance orders sent and received payloads', () =>
  expect(
    VARIANCES.map((variance) => [
      variance,
      payloadOrder(variance, 'send'),
      payloadOrder(variance, 'receive'),
    ]),
  ).toEqual([
    ['gay-hole', 'above', 'below'],
    ['paper', 'below', 'above'],
    ['invariant', 'both', 'both'],
  ]));

test('only subtyping has a variance of its own', () => {
  expect(varianceOf(question('end', 'end', 'subtype', 'paper'))).toBe('paper');
  expect(varianceOf(question('end', 'end'))).toBe('gay-hole');
  const delegating = question('!a<!b + !c>', '?a<!b>', 'safe', 'paper');
  expect([varianceOf(delegating), decide({ ...delegating, variance: 'paper' })]).toEqual(['gay-hole', true]);
});

test.each([
  ['left', '?a', '!b'],
  ['right', '!a', '?b'],
])('changing the %s side keeps the rest of a question', (changed, left, right) =>
  expect(
    mapSides(question('!a', '!b', 'subtype', 'paper'), (term, side) =>
      side === changed ? dual(term) : term,
    ),
  ).toEqual(question(left, right, 'subtype', 'paper')),
);
