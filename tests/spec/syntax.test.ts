import * as fc from 'fast-check';
import { questions } from '../../relations/operations/arbitraries';
import { sidesOf } from '../../relations/table';
import { InputError } from '../../spec/errors';
import { printTerm } from '../../spec/syntax/print';
import { readFormula, readLambdaType, readTerm, readType } from '../../spec/syntax/read';
import { decode } from '../../spec/syntax/source';
import { templatePrinter } from '../../spec/syntax/templates';
import { nearestSpellingOf, TREE_SYNTAXES } from '../support';

const END = { kind: 'end' };

test('the three syntaxes give one type', () => {
  const branches = [
    { label: 'ok', next: END },
    { label: 'ko', next: { kind: 'var', name: 'x' } },
  ];
  const type = {
    kind: 'rec',
    name: 'x',
    body: { kind: 'receive', branches: [{ label: 'r', next: { kind: 'send', branches } }] },
  };
  for (const text of [
    'rec x. ?r.{ !ok.end + !ko.x }',
    'μx.?r.{!ok ⊕ !ko.x}',
    'rec x . ?r; +[!ok; end, /* c */ !ko; x] -- c',
    JSON.stringify(type),
  ])
    expect(readType(text)).toEqual(type);
});

test('arrows go to the right, and && binds tighter than ||', () => {
  expect(readLambdaType('top -> bot -> top')).toEqual(readLambdaType('top -> (bot -> top)'));
  expect(readFormula('true || false && <!a>true')).toEqual(readFormula('true || (false && (<!a>true))'));
});

test.each([
  ['!a.x', /1:4: the variable "x" is free/],
  ['rec x. x', /1:8: not contractive/],
  ['rec x. rec y. x', /1:15: not contractive/],
  ['!a +\n !a', /2:2: the label "a" is repeated/],
  ['!a + ?b', /1:6: a mixed choice/],
  ['{}', /1:1: a choice needs at least one branch/],
  ['!a.', /1:4: syntax error: expected a type/],
  ['{ !a.rec x. !b.x + !c.x }', /1:23: the variable "x" is free/],
  ['rec x. !a<!b.y>', /1:14: the variable "y" is free/],
  ['{"kind":"send",\n"branches":[{"label":"a","next":{"kind":"nd"}}]}', /2:33: "kind" must be one of/],
])('%j is refused with its place and cause', (text, message) =>
  expect(() => readType(text)).toThrow(message),
);

test.each(['subtype', 'lambda-subtype', 'satisfies'])(
  'printing and then reading changes nothing: %s',
  (relation) => {
    const property = fc.property(
      questions(relation, { size: 8, awkward: true, sorts: true, payloads: true }),
      ({ right }) => {
        for (const syntax of TREE_SYNTAXES)
          expect(readTerm(printTerm(right, syntax), sidesOf(relation).right)).toEqual(right);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  },
);

test.each(['session', 'lambda', 'formula'])('any text gives a %s term or a located error', (language) => {
  const tokens =
    'rec x y end . ; , ! ? a + & { } [ ] ( ) < > " : \\ -> top nu true && || ~ * /* -- \n μ "kind" 0'.split(
      ' ',
    );
  const soup = fc.array(fc.constantFrom(...tokens, ' '), { maxLength: 14 }).map((parts) => parts.join(''));
  const json = fc
    .jsonValue()
    .map((value) => JSON.stringify({ kind: 'send', branches: [{ label: 'a', next: value }] }));
  const property = fc.property(fc.oneof(soup, soup, fc.string({ unit: 'binary' }), json), (text) => {
    let term;
    try {
      term = readTerm(text, language, { skipsAdvice: true });
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return void expect(error.message).toMatch(/^<text>:\d+:\d+: /);
    }
    expect(readTerm(printTerm(term), language)).toEqual(term);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test.each([
  ['lambda', 'top => (bot', 'top -> (bot)'],
  ['formula', '<!a>true & [?b]false', '<!a>true && [?b]false'],
])('in the language %s, for %j the error proposes %j', (language, text, nearest) =>
  expect(nearestSpellingOf(text, language)).toBe(nearest),
);

describe('files as people save them', () => {
  const text = '# a protocol\r\n\r\n!café.\r\n  ?受\r\n';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  test.each([
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['UTF-16 without a BOM', utf16.subarray(2)],
    ['decomposed accents', Buffer.from(text.normalize('NFD'))],
  ])('%s', (_, bytes) => expect(readType(decode('t', bytes))).toEqual(readType('!café.?受')));

  test('a code page is refused, not guessed', () =>
    expect(() => decode('t', Buffer.from('!café', 'latin1'))).toThrow(/t:1:5: this is not UTF-8/));
});

test.each([
  [{ rec: 'rec {name} . {body}', send: '+{{branches}}', sendBranch: '{label}: {next}' }, 'rec x . +{a: x}'],
  [{ rec: 'rec {name}.{body}', send: 'p!{{branches}}', sendBranch: '{label}:{next}' }, 'rec x.p!{a:x}'],
  [{ rec: 'μ({name}){body}', send: 'p⊕{{branches}}', sendBranch: '{label}.{next}' }, 'μ(x)p⊕{a.x}'],
])('templates reach other syntaxes', (templates, expected) =>
  expect(templatePrinter({ variable: '{name}', ...templates })(readType('rec x. !a.x'))).toBe(expected),
);
