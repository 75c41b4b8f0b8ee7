import { assertClaim, claim, domains, dual, implies } from 'sessioncheck';

const narrowing = claim({
  id: 'narrowing',
  statement: 'Whatever is safe with the dual of a type is safe with the dual of its subtypes.',
  expected: 'refuted',
  over: domains.triples,
  property: ({ left, middle, right }, { subtype, safe }) =>
    implies(subtype(left, middle) && safe(right, dual(middle)), () => safe(right, dual(left))),
});
console.log(JSON.stringify((await assertClaim(narrowing)).counterexample));
