import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from '@swc/core';
import { LEDGER } from '../../properties/ledger';
import { ROOT } from '../support';
import { PLANTED_FAULTS } from './planted-faults';

const DIST = join(ROOT, 'dist');
const compiled = new Map();
const asFunction = (code) => new Function('exports', 'require', code);

/** A fresh copy of the built ledger and its runner, with one source file changed. */
function ledgerWith({ file, from, to }) {
  const pieces = readFileSync(join(ROOT, file), 'utf8').split(from);
  expect(pieces).toHaveLength(2);
  const { code } = transformSync(pieces.join(to), {
    jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
    module: { type: 'commonjs' },
  });
  const changed = join(DIST, file.replace(/ts$/, 'js'));
  const loaded = new Map();
  function load(stem) {
    const path = [`${stem}.js`, join(stem, 'index.js')].find(existsSync);
    if (!loaded.has(path)) {
      loaded.set(path, {});
      if (!compiled.has(path)) compiled.set(path, asFunction(readFileSync(path, 'utf8')));
      (path === changed ? asFunction(code) : compiled.get(path))(loaded.get(path), (name) =>
        name.startsWith('.') ? load(join(dirname(path), name)) : jest.requireActual(name),
      );
    }
    return loaded.get(path);
  }
  return { ...load(join(DIST, 'properties/ledger')), ...load(join(DIST, 'properties/claims/run')) };
}

// The cases are those that pass in claims.test.ts. With no checker beside the oracles, only the claim itself can notice.
const ALONE = { seed: 'ci', runs: 300, implementations: [] };

async function passingClaims(fault) {
  const { claimById, runClaim } = ledgerWith(fault);
  const passing = [];
  for (const id of fault.claims) {
    const entry = claimById(id);
    // A search that has lost its counterexample would go on for millions of cases. Ending it early cannot fail a claim
    // by itself, since the witnesses are tried as its larger cases.
    const shortened = entry.witnesses && {
      ...entry.over,
      larger: () => entry.witnesses.map(({ values }) => values),
    };
    const result = await (shortened
      ? runClaim({ ...entry, over: shortened }, { ...ALONE, size: 5 })
      : runClaim(entry, ALONE));
    if (result.ok) passing.push(id);
  }
  return passing;
}

test.each(PLANTED_FAULTS)('the claims fail if $name', async (fault) =>
  expect(await passingClaims(fault)).toEqual([]),
);

test('with a change that is no fault, the shortened searches pass', async () => {
  const claims = LEDGER.filter(({ witnesses }) => witnesses).map(({ id }) => id);
  const harmless = { file: 'spec/formula.ts', from: 'level < n', to: 'n > level', claims };
  expect(await passingClaims(harmless)).toEqual(claims);
});

test('every claim has a fault that it must notice', () =>
  expect([...new Set(PLANTED_FAULTS.flatMap(({ claims }) => claims))].sort()).toEqual(
    LEDGER.map(({ id }) => id).sort(),
  ));
