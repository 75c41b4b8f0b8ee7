import { printTerm } from '../../spec/syntax/print';
import { readFormula, readLambdaType, readTerm, readType } from '../../spec/syntax/read';
import { templateExpander, templatePrinter } from '../../spec/syntax/templates';
import { message, rec, variable } from '../../spec/terms';
import { TREE_SYNTAXES } from '../support';

const END = { kind: 'end' };
const carrying = (payload, next = END) => ({ kind: 'send', branches: [{ label: 'a', payload, next }] });

test.each([
  ['session', '⊕{!a, !b}', '!a + !b'],
  ['session', '&{?a, ?b}', '?a & ?b'],
  ['session', '!a\u00a0+\u200b\u3000!b', '!a + !b'],
  ['lambda', 'μv. ⊤ → ⊥ → v', 'rec v. top -> bot -> v'],
  ['formula', 'νx. ⟨!a⟩⊤ ∧ [¬{!a}]⊥ ∨ [?b]x', 'nu x. <!a>true && [~{!a}]false || [?b]x'],
  ['formula', '[{!a, ?b}]false', '[!a]false && [?b]false'],
])('the %s text %s means %s', (language, symbols, plain) =>
  expect(readTerm(symbols, language)).toEqual(readTerm(plain, language)),
);

test.each(['0', '1', 'top', 'bot'])('%s is an action of λ-calculus types', (action) =>
  expect(readFormula(`<${action}>true`)).toEqual({ kind: 'diamond', action, body: { kind: 'true' } }),
);

test.each([
  ['rec x. !a.?b.x', 'rec x. !a.?b.x', 'rec x . !a; ?b; x'],
  ['!a<int> + !b', '{ !a<int>.end + !b.end }', '[!a<int>; end, !b; end]'],
  ['?end & ?"a b"', '{ ?end.end & ?"a b".end }', '[?end; end, ?"a b"; end]'],
  ['rec aμ. !μ.aμ', 'rec aμ. !μ.aμ', 'rec aμ . !μ; aμ'],
])('%s is printed with no needless braces or quotes', (text, paper, bracket) =>
  expect(['paper', 'bracket'].map((syntax) => printTerm(readType(text), syntax))).toEqual([paper, bracket]),
);

test.each([
  'true || (false || true)',
  'true || false || true',
  '(nu x. <!a>x) || true',
  '<!end>[?"a b"]<top>true',
])('the formula %s is printed as it was read', (text) => expect(printTerm(readFormula(text))).toBe(text));

test.each(['end', 'rec', 'top', 'bot', 'nu', 'true', 'false', 'μx', 'νx', 'a b', 'e\u0301'])(
  'a variable named %j is quoted, and reads back',
  (name) => {
    const [bound, quoted] = [variable(name), JSON.stringify(name)];
    for (const [read, term, text] of [
      [readType, rec(name, message('send', 'a', bound)), `rec ${quoted}. !a.${quoted}`],
      [
        readLambdaType,
        rec(name, { kind: 'arrow', from: bound, to: bound }),
        `rec ${quoted}. ${quoted} -> ${quoted}`,
      ],
      [
        readFormula,
        { kind: 'nu', name, body: { kind: 'box', action: '!a', body: bound } },
        `nu ${quoted}. [!a]${quoted}`,
      ],
    ])
      expect([printTerm(term), read(text)]).toEqual([text, term]);
  },
);

test('a sort is quoted where it would be read as a variable', () => {
  const type = rec('x', carrying({ kind: 'sort', name: 'x' }, variable('x')));
  expect(printTerm(type)).toBe('rec x. !a<"x">.x');
  for (const syntax of TREE_SYNTAXES) expect(readType(printTerm(type, syntax))).toEqual(type);
});

test('a long type is printed whole', () => {
  const text = `${'!a.'.repeat(3000)}end`;
  expect(printTerm(readType(text))).toBe(text);
});

test('a template leaves alone a placeholder that is not its own', () =>
  expect(templatePrinter({ end: 'stop{body}' })(END)).toBe('stop{body}'));

test('a missing template is named', () =>
  expect(() => templatePrinter({})(END)).toThrow('the syntax has no template "end"'));

test('a single branch takes the short template of its own direction', () => {
  const print = templatePrinter({
    end: '',
    singleSend: 'out {branches}',
    receive: 'in({branches})',
    sendBranch: '{label} {next}',
    receiveBranch: '{label}{next}',
  });
  expect(print(readType('!a.?b'))).toBe('out a in(b)');
});

test('a speller is told what each name is', () => {
  const expand = templateExpander({ variable: '{name}', sort: '{name}' }, (name, role) => `${role} ${name}`);
  expect([variable('x'), { kind: 'sort', name: 'x' }].flatMap(expand)).toEqual(['variable x', 'sort x']);
});
