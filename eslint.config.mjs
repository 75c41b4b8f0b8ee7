import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const BELOW_RELATIONS = ['spec', 'oracles', 'checkers', 'generators', 'shrinking'];
const SHARED = [...BELOW_RELATIONS, 'relations', 'corpus'];

/** Which folders each folder may import. */
const layers = {
  spec: [],
  oracles: ['spec'],
  checkers: ['spec'],
  generators: ['spec'],
  shrinking: ['spec', 'generators'],
  relations: BELOW_RELATIONS,
  corpus: ['spec', 'relations'],
  properties: SHARED,
  conformance: SHARED,
  reports: ['spec', 'relations'],
  library: [...SHARED, 'properties', 'conformance', 'reports'],
  cli: [...SHARED, 'properties', 'conformance', 'reports'],
};

function forbidden(folder) {
  const others = [...Object.keys(layers), 'bench', 'index'].filter(
    (other) => other !== folder && !layers[folder].includes(other),
  );
  const path = `^(\\.\\./)+(${others.join('|')})`;
  const message = `${folder}/ may import only: ${layers[folder].join(', ') || 'itself'}.`;
  if (folder !== 'reports') return [{ regex: `${path}(/|$)`, message }];
  return [
    { regex: `${path}(?!.*/results$)(/|$)`, message },
    { regex: '/results$', allowTypeImports: true, message: 'reports/ may import result types, not values.' },
  ];
}

const restrict = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

const hostGlobals = ['process', 'console', 'require', 'module', 'setTimeout', 'setInterval', '__filename'];

export default defineConfig(
  { ignores: ['dist', 'coverage', 'sessioncheck-out', '.stryker-tmp'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: [`{${Object.keys(layers).join(',')},bench}/**/*.ts`, 'index.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
    },
  },
  Object.keys(layers).map((folder) => restrict([`${folder}/**/*.ts`], forbidden(folder))),
  restrict(
    ['oracles/*.ts'],
    [
      ...forbidden('oracles'),
      { regex: '^\\./(?!support/)', message: 'No oracle is defined through another.' },
    ],
  ),
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: Object.fromEntries(hostGlobals.map((name) => [name, 'readonly'])) },
  },
);
