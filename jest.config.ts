import type { Config } from 'jest';

// Node reads these certificates at every start, which can double its cost. Of all that the tests start, only npm needs them.
if (process.env.NODE_EXTRA_CA_CERTS) process.env.CERTIFICATES_FOR_NPM = process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_EXTRA_CA_CERTS;

const shared = {
  roots: ['<rootDir>/tests'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // Looking up a global is slow in jest's sandbox, and the oracles do it in their inner loops.
  sandboxInjectedGlobals: [
    'Array',
    'JSON',
    'Map',
    'Math',
    'Number',
    'Object',
    'Set',
    'String',
    'Symbol',
    'WeakMap',
  ],
} satisfies Config;

const config: Config = {
  testTimeout: 120_000,
  // One more than the cores of a small machine, since end-to-end tests also wait.
  maxWorkers: 3,
  projects: [
    // In this process, on fixed or few cases.
    { ...shared, displayName: 'unit', testMatch: ['**/*.test.ts', '!**/*.{e2e,measure}.test.ts'] },
    // The built command, with real processes and files.
    { ...shared, displayName: 'e2e', testMatch: ['**/*.e2e.test.ts'] },
    // How much the cases, the shrinker and the claims notice, on seeded runs.
    { ...shared, displayName: 'measure', testMatch: ['**/*.measure.test.ts'] },
  ],
};

export default config;
