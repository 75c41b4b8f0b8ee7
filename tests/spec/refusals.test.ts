import { readTerm } from '../../spec/syntax/read';
import { errorAt } from '../../spec/syntax/source';

/** In each text, `^` marks the place that the error must name. */
const withAnyAdvice = (message) =>
  expect.stringMatching(
    `^${message.replace(/[^\w\s]/g, '\\$&')}(\nThe nearest spelling that is accepted: .*)?$`,
  );

function expectRefusal(language, marked, cause) {
  const message = `<text>:1:${marked.indexOf('^') + 1}: ${cause}`;
  expect(() => readTerm(marked.replace('^', ''), language)).toThrow(
    expect.objectContaining({ name: 'InputError', message: withAnyAdvice(message) }),
  );
}
const expected = (wanted, found = 'the end of the text') =>
  `syntax error: expected ${wanted}, but found ${found}`;
const BAD_QUOTE = 'a quoted name must be a complete, non-empty JSON string';

test.each([
  ['!^', expected('a label')],
  ['!a.^, !b', expected('a type', '","')],
  ['+ ^!a', expected('"{" or "["', '"!"')],
  ['rec ^. end', expected('a variable after "rec"', '"."')],
  ['rec x ^end', expected('"."', '"end"')],
  ['end ^more text', expected('the end of the type', '"more"')],
  ['end ^😀😀', expected('the end of the type', '"😀"')],
  [`end ^${'a'.repeat(99)}`, expected('the end of the type', `"${'a'.repeat(24)}"`)],
  ['{ !a ^]', expected('"}" or another branch', '"]"')],
  ['!a + ^end', expected('a branch, starting with ! or ?', '"end"')],
  ['end ^+ !a', '"+" joins branches, and a branch starts with ! or ?'],
  ['!a ^& !b', 'sends are joined by "+" and receives by "&", so "&" is wrong here'],
  ['?a ^+ ?b', 'sends are joined by "+" and receives by "&", so "+" is wrong here'],
  ['!a ^/* never', 'this comment is never closed'],
  ['!^""', BAD_QUOTE],
  ['!^"a', BAD_QUOTE],
  ['!^"\\q"', BAD_QUOTE],
  ['{^"', BAD_QUOTE],
  ['{^"x"}', 'the variable "x" is free: nothing binds it'],
])('the session type %j is refused', (text, cause) => expectRefusal('session', text, cause));

test.each([
  ['top -> ^', expected('a λ-calculus type')],
  ['(top^', expected('")"')],
  ['top^)', expected('an operator or the end of the text', '")"')],
  ['top ^bot', expected('an operator or the end of the text', '"bot"')],
  ['rec ^. top', expected('a variable to bind', '"."')],
  ['top -> ^v', 'the variable "v" is free: nothing binds it'],
])('the λ-calculus type %j is refused', (text, cause) => expectRefusal('lambda', text, cause));

test.each([
  ['true && ^', expected('a formula')],
  ['<^>true', expected('an action such as !a or ?a', '">"')],
  ['<!^>true', expected('a label', '">"')],
  ['<^a>true', 'an action needs a direction: write !a or ?a'],
  ['<!a ^true', expected('">"', '"true"')],
  ['[!a]^x', 'the variable "x" is free: nothing binds it'],
])('the formula %j is refused', (text, cause) => expectRefusal('formula', text, cause));

test.each([
  ['a\nb\nc', '3:2'],
  ['a\r\nb\r\nc', '3:2'],
  ['a\rb\rc', '3:2'],
  ['a\n\rc', '3:2'],
  ['\u{10000}\u{103ff}\ue000é', '1:5'],
])('lines end in three ways, and a column is a code point: %j ends at %s', (text, place) =>
  expect(errorAt({ name: 't', text }, text.length, 'cause').message).toBe(`t:${place}: cause`),
);
