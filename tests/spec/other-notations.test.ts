import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isEquivalent } from '../../oracles/equivalence';
import { parseJson } from '../../spec/syntax/json-document';
import { readType } from '../../spec/syntax/read';
import { ROOT } from '../support';

const read = (text, part) => readType({ name: 'file', text, part });
const expectType = (text, part, type) => expect(isEquivalent(read(text, part), readType(type))).toBe(true);

const CONTEXT = 's[shop]: μ(t) buyer&{order(int).buyer⊕price(int).t, leave.end},\ns[buyer]: shop⊕leave . end';
const KMC_TYPES = 'A: rec x . B!ping; B?pong; x\nB: { A?ping; A!pong; end, A?stop; end }';
const MACHINES = `.outputs
.state graph
q1 1 ? pong q0 -- the answer
q0 1 ! ping<int> q1
.marking q0
.end

.outputs
.state graph
q0 0 ? ping<int> q1
.marking q0
.end`;
const PROTOCOLS = `module Shop;
local protocol Sale at Buyer(role Buyer, role Shop) {
  hello() to Shop;
  do Haggle(Buyer, Shop);
}
aux local protocol Haggle at Buyer(role Buyer, role Shop) {
  choice at Buyer { bid(int) to Shop; do Haggle(Buyer, Shop); } or { leave() to Shop; }
}`;

test.each([
  [CONTEXT, 'shop', 'rec t. buyer?{order<int>: buyer!price<int>.t, leave: end}'],
  [CONTEXT, 's[buyer]', 'shop!leave'],
  ['s[p]: q⊕a', undefined, 'q!a'],
  [KMC_TYPES, 'A', 'rec x. B!ping.B?pong.x'],
  [KMC_TYPES, 'B', 'A?{ping: A!pong, stop: end}'],
  [MACHINES, '0', 'rec x. "1"!ping<int>."1"?pong.x'],
  [MACHINES, '1', '"0"?ping<int>'],
  [PROTOCOLS, 'Sale', 'Shop!hello.rec x. Shop!{bid<int>: x, leave: end}'],
])('of %j, the part %s is %s', expectType);

test.each([
  [
    '(* first *) rec X { (* ask *) a(x: int /* c */) to B; (*) b() to B;\n continue X; }',
    'rec x. B!a<int>.x',
  ],
  [
    String.raw`p\&\{ go.q\oplus\begin{cases} a.\mathsf{end}, \\ b.\mathsf{end} \end{cases} \}`,
    'p?go.q!{a, b}',
  ],
  [String.raw`!x.\begin{array}{l} !a.\mathsf{end}, \\ !b \end{array}`, '!x.{!a + !b}'],
  [String.raw`\&\left\{\begin{array}{l} a: !x. \\ !y \\ b: end \\ \end{array}\right.`, '&{a: !x.!y, b: end}'],
  [String.raw`\begin{align*} T &\stackrel{def}{=} !a.U \\ U &= ?b.T \end{align*}`, 'rec t. !a.?b.t'],
  [String.raw`N = p!a(\mathbb{N}).N`, 'rec t. p!a<ℕ>.t'],
  [String.raw`$\mu t_{1}.!a.t_1$.`, 'rec t. !a.t'],
  [String.raw`\[ \mu t.!a.t \]`, 'rec t. !a.t'],
  ['!⟨int, bool⟩', '![int, bool]'],
  ['rec X { a(int) to B; continue X; }', 'rec x. B!a<int>.x'],
  ['(x: int, bool) from B; b() to C; (end)', 'B?EMPTY_OP<int,bool>.C!b'],
  ['choice at A { a() to B; } or { b() to B; } c() from B;', 'B!{a: B?c, b: B?c}'],
  [
    'rec X { choice at B { a() from B; continue X; } or { b() from B; } } c() to B;',
    'rec x. B?{a: x, b: B!c}',
  ],
  ['rec X { a() to B; rec X { b() to B; continue X; } }', 'B!a.rec x. B!b.x'],
  ['\\oplus\\{a: \\mathsf{end}, b: \\&\\{c: \\mathtt{end}\\}\\}', '+{a: end, b: ?c}'],
  [
    '$\\mu \\mathbf{t}.\\, !\\mathit{a_1}\\langle\\mathsf{int}\\rangle.\\mathbf{t}$ % a loop',
    'rec t. !a_1<int>.t',
  ],
  ['\\newcommand{\\out}[1]{!#1.} \\out{a}\\out{b}\\mathsf{end}', '!a.!b'],
  [
    'T_1 = \\rec{\\varX} \\rcv{go} . \\{ \\snd{ok} . \\tend \\; \\inchoicetop \\snd{no} . \\varX \\}',
    'rec x. ?go.{!ok + !no.x}',
  ],
  ['\\ltRec{__L}{\\ltIntCSingle{\\RoleFmt{B}}{\\LabelFmt{a}}{}{%\n\\ltRecVar{__L}}}', 'rec x. B!a.x'],
])('%j is %s', (text, type) => expectType(text, undefined, type));

test.each([
  [CONTEXT, undefined, /2:1: it has several roles: s\[shop\], s\[buyer\]\. Choose one, as in file#s\[shop\]/],
  [MACHINES, '2', /it has no "2"; its machines are 0, 1/],
  ['!a', 'p', /it holds one type, so "#p" has nothing to choose/],
  ['p: !a\nq: !b.', 'q', /^file:2:7: /],
  ['a(int) to B\nb(int) from B;', undefined, /1:1: syntax error: a ";" or a bracket is missing/],
  ['choice at A { a() to B } or { b() to B; }', undefined, /a ";" or a bracket is missing/],
  ['!⟨p, int⟩; end', undefined, /"p" could be a role, or the first of several sorts/],
  ['μX.![X̄].end', undefined, /the dual of a variable/],
  [String.raw`\oplus_{p}\{a: end\}`, undefined, /1:7: this subscript could be a role or an index/],
  [String.raw`\oplus\{l_i: end\}_{i \in I}`, undefined, /a role or an index/],
  [String.raw`\mathsf{lin}\,!\mathsf{int}`, undefined, /this is a qualifier/],
  [String.raw`\overline{!a}`, undefined, /the dual of a type/],
  [String.raw`\begin{mine} !a \end{mine}`, undefined, /the LaTeX environment mine is not known/],
  [String.raw`A \to B : \{a.end\}`, undefined, /this is a global protocol/],
  ['a(x: int{x > 0}) to B;', undefined, /1:1: this is a refinement type/],
  ['a() to B; par { b() to B; } and { c() to B; }', undefined, /1:11: this is parallel composition/],
  ['a() to B; connect to C;', undefined, /a connection/],
  ['choice at A { a() to B; } or { b() to C; }', undefined, /different roles, B and C/],
  ['choice at A { a() to B; } or { b() from B; }', undefined, /both sends and receives/],
  ['rec X { a() to B; continue Y; }', undefined, /1:19: the variable "Y" is free/],
  ['global protocol P(role A, role B) { a() from A to B; }', undefined, /this is a global protocol/],
  ['!a.\\mine{b}', undefined, /1:4: the LaTeX command \\mine is not known/],
  ['\\oplus\\{a: T\\}', undefined, /1:12: the variable "T" is free/],
  ['\\def\\x{\\x\\x}\\x', undefined, /the limit is [\d,]+ tokens of LaTeX/],
])('%j with the part %s is refused', (text, part, message) =>
  expect(() => read(text, part)).toThrow(message),
);

test('each example in the table of notations is read as the table says', () => {
  const section = readFileSync(join(ROOT, 'docs/syntax.md'), 'utf8').split("## Other tools' notations")[1];
  const rows = [...section.split('\n## ')[0].matchAll(/\| `(.*)` *\| `(.*)` *\|$/gm)];
  expect(rows).toHaveLength(8);
  for (const [, text, type] of rows) expectType(text.replace(/.*\| `/, ''), undefined, type);
});

describe('a key of JSON', () => {
  const parse = (text) => parseJson({ name: 'file', text });
  const many = Array.from({ length: 20 }, (_, index) => `"k${index}": 1`).join(',');

  test.each([
    ['{"runs": 1,\n "runs": 2}', /^file:2:2: the key "runs" is given twice/],
    ['{"a": [{"b": 1, "c": {"b": 2}, "\\u0062" /* } */ : 3}]}', /1:32: the key "b"/],
    [`{${many}, "k18": 1}`, /the key "k18"/],
  ])('is refused twice in %j', (text, message) => expect(() => parse(text)).toThrow(message));

  test('may come again in another object, a string or a comment', () =>
    expect(parse('{"a": {"a": "\\"a\\": {"}, // "a": 1\n "b": [{"a": 1}, {"a": 2}]}')).toEqual({
      a: { a: '"a": {' },
      b: [{ a: 1 }, { a: 2 }],
    }));
});
