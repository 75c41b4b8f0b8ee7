import { Machine } from '../../checkers/async/machine';
import { simulationOf } from '../../checkers/async/simulation';
import { asyncFault } from '../../oracles/certificates/verify-async';
import { certificateFault, certify, decide } from '../../relations/operations/verdicts';
import { drawn, firstSmaller, pair, PILE_UP } from '../async-support';

test('a certificate has no step from which no queue can be completed', () => {
  const machine = new Machine(pair('?a & ?b', '?a'));
  const steps = [
    [
      [0, 1],
      [1, 2],
    ],
    [],
    [],
  ];
  const work = simulationOf(machine, new Map([[machine.start, [0]]]), {
    accepts: (state) => state === 1,
    stepsFrom: (state) => steps[state],
  });
  let step = work.next();
  while (!step.done) step = work.next();
  expect(step.value.pending[0].next).toEqual([{ label: 'a', to: 1 }]);
});

describe('the verifier', () => {
  const certificate = certify(pair(...PILE_UP));
  const { pairs, pending } = certificate.asyncSimulation;
  const withSimulation = (changes) => ({ ...certificate, asyncSimulation: { pairs, pending, ...changes } });
  const EMPTY = [{ accepts: true, next: [] }];
  const forged = (left, right, listed, states = EMPTY) => ({
    ...pair(left, right),
    result: true,
    asyncSimulation: { pairs: listed, pending: states },
  });

  test('needs every pair of a simulation, and every step of its automaton', () => {
    expect(certificateFault(certificate)).toBeUndefined();
    for (const index of pairs.keys())
      expect(certificateFault(withSimulation({ pairs: pairs.toSpliced(index, 1) }))).toBeDefined();
    for (const [index, state] of pending.entries())
      expect(
        certificateFault(withSimulation({ pending: pending.with(index, { ...state, next: [] }) })),
      ).toBeDefined();
  });

  test('accepts no simulation for a false pair, however it is changed', () => {
    let tried = 0;
    for (const asked of drawn(150).filter(decide)) {
      const evidence = certify(asked);
      for (const near of firstSmaller(asked).filter((other) => !decide(other))) {
        tried++;
        expect(asyncFault(near, evidence)).toBeDefined();
      }
    }
    expect(tried).toBeGreaterThan(300);
  });

  test.each([
    [withSimulation({ pending: pending.slice(0, -1) }), /names a state that/],
    [withSimulation({ pairs: [...pairs, [0, 99, 0]] }), /does not name two constructors/],
    [withSimulation({ pairs: [...pairs, [0, 0, 0]] }), /does not name two constructors/],
    [
      withSimulation({
        pending: pending.map((state) => ({ ...state, next: [...state.next, { label: 'z', to: 0 }] })),
      }),
      /no rule concludes the pair .* "z" pending first/,
    ],
    [
      withSimulation({ pending: pending.map((state) => ({ ...state, accepts: false })) }),
      /lacks the pair of the two roots/,
    ],
    [
      withSimulation({
        pending: pending.map((state) => ({ ...state, next: [...state.next, ...state.next] })),
      }),
      /two steps/,
    ],
    [
      forged('!a', '?b.!a', [
        [0, 0, 0],
        [0, 1, 0],
        [1, 2, 0],
      ]),
      /needs more of \[0,1\]/,
    ],
    [
      forged(
        '!a',
        '?b.!a',
        [
          [0, 0, 0],
          [0, 1, 1],
          [1, 2, 1],
        ],
        [...EMPTY, { accepts: false, next: [{ label: 'b', to: 0 }] }],
      ),
      /no rule concludes the pair \[1,2\] with "b" pending first/,
    ],
    [{ ...pair('!a', '!a'), result: true, simulation: [] }, /needs an asyncSimulation/],
    [{ ...certificate, result: false }, /needs a path/],
    [{ ...pair('!a.?b', '?b.!a'), result: false, path: [{ label: 'a' }] }, /step 1 of the path/],
    [{ ...pair('!a.?b', '?b.!a'), result: false, path: [{ label: 'b' }, { label: 'a' }] }, /no clash/],
  ])('refuses forged evidence: %#', (evidence, message) =>
    expect(certificateFault(evidence)).toMatch(message),
  );
});

test('a certificate that its owner spoils does not spoil the next verdict', () => {
  const asked = pair(...PILE_UP);
  certify(asked).asyncSimulation.pairs.length = 0;
  expect(decide(asked)).toBe(true);
});
