import assert from 'node:assert';
import * as fc from 'fast-check';
import * as families from '../../generators/listed/growing-pairs';
import * as runner from '../../properties/claims/run';
import * as ledger from '../../properties/ledger';
import { ROOT } from '../support';
import { PLANTED_FAULTS } from './planted-faults';

const pathOf = (module) => Object.values(require.cache).find(({ exports }) => exports === module).filename;

// To save time, code that no claim speaks of is not loaded anew for each fault. Section 6.2 speaks of the families.
const LOADED_ONCE = /node_modules|generators|domains|shrinking|syntax|mutants|tuned|certificates/;
for (const path of Object.keys(require.cache)) {
  if (!LOADED_ONCE.test(path.replace(ROOT, '')) || path === pathOf(families)) continue;
  const loaded = jest.requireActual(path);
  jest.doMock(path, () => loaded);
}

/** A fresh ledger and runner, since some modules call functions as they load, and some remember results. */
function ledgerWith(faults) {
  for (const { module, replacements } of faults)
    jest.doMock(pathOf(module), () => ({ __esModule: true, ...module, ...replacements }));
  const [fresh, paths] = [{}, [ledger, runner].map(pathOf)];
  jest.isolateModules(() => paths.forEach((path) => Object.assign(fresh, jest.requireActual(path))));
  for (const { module } of faults) jest.dontMock(pathOf(module));
  return fresh;
}

/** With 300 runs, the cases are among those that pass in claims.test.ts. No checker is asked, so only a claim can notice. */
async function failingClaims(faults, ids, runs = 300) {
  const { claimById, runClaim } = ledgerWith(faults);
  const failing = [];
  for (const id of ids) {
    const entry = claimById(id);
    // A search that has lost its counterexample would go on for millions of cases. Ending it early cannot fail a claim
    // by itself, since the witnesses are still tried.
    const limits = entry.witnesses ? { size: 4, runs: 0 } : { runs };
    const unshrunk = { ...entry.over, arbitrary: entry.over.arbitrary && fc.noShrink(entry.over.arbitrary) };
    const options = { seed: 'ci', implementations: [], ...limits };
    const { ok, problem } = await runClaim({ ...entry, over: unshrunk }, options);
    // Only a verdict counts, and a short search may be vacuous with no fault.
    if (!ok && !problem.startsWith('nearly vacuous')) failing.push(id);
  }
  return failing;
}

test.each(PLANTED_FAULTS)('the claims fail if $name', async (fault) =>
  expect(await failingClaims([fault], fault.claims)).toEqual(fault.claims),
);

const IDS = ledger.LEDGER.map(({ id }) => id);

test('with the real functions injected, no claim fails', async () => {
  const harmless = PLANTED_FAULTS.map(({ module }) => ({ module }));
  expect(await failingClaims(harmless, IDS, 10)).toEqual([]);
});

const SIZE_FAULT = PLANTED_FAULTS.find(({ claims }) => claims.includes('super-recursive-size'));

test('an injection takes effect, and is gone from the next ledger', async () => {
  expect(await failingClaims([SIZE_FAULT], SIZE_FAULT.claims)).toEqual(SIZE_FAULT.claims);
  expect(await failingClaims([], SIZE_FAULT.claims)).toEqual([]);
});

test('an injection that throws does not count as noticed', async () => {
  const throwing = { ...SIZE_FAULT, replacements: { superRecursive: () => assert.fail('on purpose') } };
  await expect(failingClaims([throwing], SIZE_FAULT.claims)).rejects.toThrow('on purpose');
});

test('every claim has a fault that it must notice', () =>
  expect([...new Set(PLANTED_FAULTS.flatMap(({ claims }) => claims))].sort()).toEqual(IDS.toSorted()));
