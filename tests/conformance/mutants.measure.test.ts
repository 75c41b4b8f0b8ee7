import { MUTANTS } from '../../checkers/mutants';
import { mutantsText } from '../../reports/measurements';
import { cli } from '../support';

test('generated cases alone kill the mutants', () => {
  const { mutants } = cli(['mutants', '--seeds', '1', '--seed', 'ci', '--no-shrink', '--json'], {
    timeout: 240_000,
    node: [],
  }).json;
  expect(mutants).toHaveLength(MUTANTS.length);
  expect(mutants.filter(({ killed }) => killed === 0)).toEqual([]);
}, 250_000);

test('over --exec no question follows another, so a stale cache survives', () => {
  const killed = (...flags) =>
    cli([
      'mutants',
      'cache-unordered',
      '--seeds',
      '1',
      '--seed',
      'ci',
      '--runs',
      '200',
      '--no-shrink',
      '--json',
      ...flags,
    ]).json.mutants[0].killed;
  expect([killed(), killed('--exec')]).toEqual([1, 0]);
});

test('the margin counts a seed that a mutant survived as too late', () => {
  const killedAt = (name, ...bySeed) => ({
    name,
    seeds: 3,
    runs: 1000,
    killed: bySeed.length,
    casesToKill: { bySeed },
  });
  const text = mutantsText([
    killedAt('early', 1, 100, 400),
    killedAt('late', 5, 600),
    killedAt('lucky', 1),
    { name: 'never', seeds: 3, runs: 1000, killed: 0 },
  ]);
  const rows = [...text.matchAll(/^ *(\d+)% of a run +(\d) \S+ +(\d)/gm)].map((row) => row.slice(1).join());
  expect(rows).toEqual(['1,0,0', '10,1,0', '25,1,0', '50,1,1', '100,2,1']);
});

test('a whole run is right if each fault has a finding, and none has two of one kind', () => {
  const found = (name, faults, ...findings) => ({
    name,
    faults,
    seeds: 1,
    runs: 1,
    killed: 1,
    findings: [findings.map(([kind, ...shown]) => ({ kind, cause: 'c', faults: shown }))],
  });
  const text = mutantsText([
    found('both-kinds', 1, ['wrong-accept', 'a'], ['wrong-reject', 'a']),
    found('twice', 1, ['crash', 'a'], ['crash', 'a']),
    found('apart', 2, ['crash', 'a'], ['crash', 'b']),
    found('hidden', 2, ['wrong-accept', 'a'], ['wrong-reject', 'a']),
    found('as-one', 2, ['crash', 'a', 'b']),
    { ...found('left-out', 2, ['crash', 'a']), isOneFault: true },
  ]);
  expect(text).toMatch(
    /3 of 5 runs gave each.*\n {2}hidden.*\n {2}as-one.*\n2 of them.*\n {2}twice.*\n1 left out/,
  );
});

test('a pair of mutants has both their faults', () => {
  const names = ['receive-below-end', 'unfolds-once'];
  const flags = ['--pairs', '5', '--seeds', '1', '--seed', 'ci', '--runs', '300', '--json'];
  const [pair, ...others] = cli(['mutants', ...names, 'dual-as-safe', ...flags]).json.mutants;
  expect([pair.name, pair.findings[0].flatMap(({ faults }) => faults), others]).toEqual([
    names.join('+'),
    names,
    [],
  ]);
});

test('a mutant that rewrites formulae ends on one whose variables are under no modality', () =>
  expect(
    cli([
      'replay',
      '--builtin',
      'drops-alike-operand',
      '--relation',
      'satisfies',
      'end',
      'nu x. nu y. y && x',
    ]).status,
  ).toBe(0));
