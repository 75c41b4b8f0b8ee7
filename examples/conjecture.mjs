import fc from 'fast-check';
import { arbitraries, assertClaim, claim, domains, dual, implies, limitedSubtype } from 'sessioncheck';

const narrowing = claim({
  id: 'narrowing',
  statement: 'Whatever is safe with the dual of a type is safe with the dual of its subtypes.',
  expected: 'refuted',
  over: domains.triples,
  property: ({ left, middle, right }, { subtype, safe }) =>
    implies(subtype(left, middle) && safe(right, dual(middle)), () => safe(right, dual(left))),
});
console.log(JSON.stringify((await assertClaim(narrowing)).counterexample));

const shallow = claim({
  id: 'shallow',
  statement: 'Types that are related for k steps are related.',
  expected: 'refuted',
  over: fc.record({ pair: arbitraries.sessionPairs(), k: fc.integer({ min: 1, max: 4 }) }),
  property: ({ pair: { left, right }, k }, { subtype }) =>
    implies(limitedSubtype(left, right, 'send', k), () => subtype(left, right)),
});
console.log(JSON.stringify((await assertClaim(shallow)).counterexample));
