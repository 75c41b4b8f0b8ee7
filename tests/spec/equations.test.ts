import * as fc from 'fast-check';
import { isEquivalent } from '../../oracles/equivalence';
import { questions } from '../../relations/operations/arbitraries';
import { certificateFault, certify, decide } from '../../relations/operations/verdicts';
import { renameBinders, substitute } from '../../spec/binding';
import { dual } from '../../spec/duality';
import { asWrittenSystem, systemOf, toEquations, withoutEquations } from '../../spec/equations';
import { swapSides } from '../../spec/question';
import { hasRecursivePayloads } from '../../spec/recursive-payloads';
import { nodeCount } from '../../spec/sizes';
import { printEquations, printTerm } from '../../spec/syntax/print';
import { readType } from '../../spec/syntax/read';
import { unfold } from '../../spec/transitions';
import { isWellFormed } from '../../spec/well-formed';
import { question } from '../support';

/** Each equation leads to five others, so as a tree it is exponential. */
const dense = (count, last = '') =>
  Array.from({ length: count }, (_, state) => {
    const branches = [1, 2, 3, 5, 8].map((step) => `!m${step}.S${(state + step) % count}`);
    return `S${state} = ${branches.join(' + ')}${state === count - 1 ? last : ''}`;
  }).join('\n');

test('10,000 densely connected equations are read, compared, certified and turned round as they are', () => {
  const asked = question(dense(10_000), dense(10_000, ' + !z'));
  expect(nodeCount(asked.left)).toBe(60_001);
  expect(certificateFault(certify(asked))).toBeUndefined();
  expect([decide(asked), decide(swapSides(asked))]).toEqual([true, false]);
  expect(decide({ relation: 'dual', left: asked.left, right: dual(asked.left) })).toBe(true);
});

test('what needs a tree refuses such equations', () =>
  expect(() => withoutEquations(readType(dense(60)))).toThrow(
    /the limit is .* nodes in a type written without equations/,
  ));

test('binders of one name and one equation become one state, and no others do', () => {
  const table = (...texts) => printEquations(toEquations(texts.map(readType)).equations);
  expect(table('rec A. !a.rec B. ?b.A', 'rec B. ?b.rec A. !a.B')).toBe('A = !a.B\nB = ?b.A');
  expect(table('rec A. !a.A', 'rec A. !b.A')).toBe('A = !a.A\nS = !b.S');
  expect(table('rec A. !a.rec B. !b', 'rec A. !a.rec B. !c')).toBe(
    'A = !a.B\nS = !a.S1\nB = !b.end\nS1 = !c.end',
  );
});

const OPTIONS = { size: 5, awkward: true, sorts: true, payloads: true, roles: true };
const RUNS = { seed: 1, numRuns: 200 };

test.each([{}, { recursivePayloads: true }, { sharedStates: true }])(
  'equations keep the meaning of both sides: %j',
  (more) =>
    fc.assert(
      fc.property(questions('subtype', { ...OPTIONS, ...more }), ({ left, right }) => {
        const { equations, starts } = toEquations([left, right]);
        expect(JSON.stringify(equations)).not.toContain('"kind":"rec"');
        for (const [index, side] of [left, right].entries()) {
          const system = systemOf(starts[index], equations);
          expect([isEquivalent(system, side), isEquivalent(withoutEquations(system), side)]).toEqual([
            true,
            true,
          ]);
        }
      }),
      RUNS,
    ),
);

test('a type is ill-formed exactly when its equations are', () =>
  fc.assert(
    fc.property(
      questions('well-formed', OPTIONS),
      ({ left }) => isWellFormed(asWrittenSystem(left)) === isWellFormed(left),
    ),
    { ...RUNS, numRuns: 600 },
  ));

test('equations have a recursive payload only if it leads back to its message', () =>
  expect(
    ['A = !a<B>.A\nB = ?b.B', 'A = !a<B>\nB = ?b.A'].map((text) => hasRecursivePayloads(readType(text))),
  ).toEqual([false, true]));

test.each([
  ['rec x. !a<x>.x', 'rec x. ?a<rec x. !a<x>.x>.x'],
  ['rec x. !a<?b.x>', 'rec x. ?a<?b.rec x. !a<?b.x>.end>.end'],
  ['A = !a<A>.A', "A' = ?a<A>.A'\nA = !a<A>.A"],
])('the dual of %j keeps the meaning of its payload', (text, expected) =>
  expect(printTerm(dual(readType(text)))).toBe(expected),
);

test('substitution, unfolding and renaming reach into payloads', () => {
  const type = readType('rec x. !a<x>.!b<rec x. ?c.x>');
  expect(printTerm(unfold(type))).toBe(`!a<${printTerm(type)}>.!b<rec x. ?c.x>.end`);
  expect(printTerm(renameBinders(type, (_, ordinal) => `r${ordinal}`))).toBe(
    'rec r0. !a<r0>.!b<rec r1. ?c.r1>.end',
  );
  expect(printTerm(substitute(type.body, 'x', readType('?d')))).toBe('!a<?d.end>.!b<rec x. ?c.x>.end');
});
