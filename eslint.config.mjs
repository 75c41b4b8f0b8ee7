import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Which folders each folder may import. */
const layers = {
  spec: [],
  oracles: ['spec'],
  checkers: ['spec'],
  corpus: ['spec'],
  properties: ['spec', 'oracles', 'checkers', 'corpus'],
  conformance: ['spec', 'oracles', 'checkers', 'corpus', 'properties'],
  reports: ['spec', 'oracles'],
  cli: ['spec', 'oracles', 'checkers', 'corpus', 'properties', 'conformance', 'reports'],
};

function forbidden(folder) {
  const others = [...Object.keys(layers), 'bench', 'index', 'assertions'].filter(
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
    files: [`{${Object.keys(layers).join(',')},bench}/**/*.ts`, 'index.ts', 'assertions.ts'],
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
