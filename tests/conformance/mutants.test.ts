import { MUTANTS } from '../../checkers/mutants';
import { cli } from '../support';

// Those that need hundreds of messages, or thousands of cases, are left to the full measurement.
const SLOW = /500|byte|64$|without-separator|binders-16|fingerprints/;

test('generated cases alone kill the mutants', () => {
  const names = MUTANTS.map(({ name }) => name).filter((name) => !SLOW.test(name));
  const { mutants } = cli(['mutants', ...names, '--seeds', '1', '--seed', 'ci', '--json'], {
    timeout: 240_000,
  }).json;
  expect(mutants.length).toBeGreaterThanOrEqual(50);
  expect(mutants.filter(({ killed }) => killed === 0)).toEqual([]);
}, 250_000);
