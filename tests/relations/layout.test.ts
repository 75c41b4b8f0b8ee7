import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { RELATIONS } from '../../spec/question';
import { ROOT } from '../support';

const config = ts.parseJsonConfigFileContent(
  JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8')),
  ts.sys,
  ROOT,
);
const SOURCES = config.fileNames
  .filter((path) => path.endsWith('.ts'))
  .map((path) => path.slice(ROOT.length + 1));
const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');

/** The files with compile errors, once each of these files has had one piece of text replaced. */
function filesWithErrors(edits, roots) {
  const host = ts.createCompilerHost(config.options);
  host.readFile = (path) => {
    const [before, after] = edits[path.slice(ROOT.length + 1)] ?? ['', ''];
    return ts.sys.readFile(path)?.replace(before, after);
  };
  const paths = roots.map((path) => join(ROOT, path));
  const program = ts.createProgram(paths, config.options, host);
  return roots.filter(
    (_, index) => program.getSemanticDiagnostics(program.getSourceFile(paths[index])).length,
  );
}

test('outside relations/, claims and faulty checkers, few files name a relation', () => {
  const naming = SOURCES.filter(
    (path) => !/^(relations|properties|checkers\/mutants|bench\/blind)\//.test(path),
  ).filter((path) => RELATIONS.some((name) => textOf(path).includes(`'${name}'`)));
  expect(naming.toSorted()).toEqual([
    'checkers/from-algorithm.ts',
    'checkers/tuned/rule-table.ts',
    'generators/listed/growing-pairs.ts',
    'oracles/certificates/pair-rules.ts',
    'spec/certificate.ts',
    'spec/question.ts',
  ]);
});

test('outside relations/ and the languages themselves, no code compares the name of a language', () => {
  const asking = SOURCES.filter((path) => !/^(relations|spec\/languages|bench\/blind)\//.test(path)).filter(
    (path) => /([!=]==|case) '(session|lambda|formula)'/.test(textOf(path)),
  );
  expect(asking).toEqual([]);
});

test('each relation has a module of its name', () =>
  expect(readdirSync(join(ROOT, 'relations'))).toEqual(
    expect.arrayContaining(RELATIONS.map((name) => `${name}.ts`)),
  ));

test('a missing module, part, matcher or rule is a compile error', () => {
  const edits = {
    'relations/table.ts': ['  dual: DUAL,', ''],
    'relations/safe.ts': [/^ {2}draw: .*$/m, ''],
    'relations/equivalent.ts': ['toBeEquivalentTo', 'toBeUndeclared'],
    'oracles/safety.ts': [/^.*are\('send', 'send'\).*$/m, ''],
    'oracles/satisfaction.ts': [/^.*is\('or'\).*$/m, ''],
  };
  const broken = Object.keys(edits);
  expect(filesWithErrors(edits, [...broken, 'relations/subtype.ts', 'oracles/subtyping.ts'])).toEqual(broken);
});
