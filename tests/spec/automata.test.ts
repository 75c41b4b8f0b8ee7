import { instance } from '@viz-js/viz';
import * as fc from 'fast-check';
import { autModel } from '../../checkers/mcrl2/export';
import { isEquivalent } from '../../oracles/equivalence';
import { sessionTypes } from '../../relations/operations/arbitraries';
import { toDot } from '../../reports/dot';
import { readDotGraph } from '../../spec/syntax/automata/dot-graph';
import { readTerm, readType } from '../../spec/syntax/read';
import { END } from '../../spec/terms';

const holdsOf = (arbitrary, check, numRuns = 150) =>
  fc.assert(fc.property(arbitrary, check), { seed: 1, numRuns });

let graphviz;
beforeAll(async () => void (graphviz = await instance()));

describe('what export writes', () => {
  const pieces = [
    'a',
    'send_',
    'recv_',
    '_41',
    "'",
    ...'"\\!?()<>&;,.- \n#^μ😀',
    'amp;',
    ' carries',
    'end',
    'tau',
    '\\N',
  ];
  const name = fc.oneof(
    fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((parts) => parts.join('')),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 3 }),
  );
  const oddlyNamed = (payload) =>
    fc.record(
      {
        kind: fc.constantFrom('send', 'receive'),
        role: name,
        branches: fc.uniqueArray(
          fc.record({ label: name, next: fc.constant(END), ...payload }, { requiredKeys: ['label', 'next'] }),
          { minLength: 1, maxLength: 2, selector: ({ label }) => label },
        ),
      },
      { requiredKeys: ['kind', 'branches'] },
    );
  const types = fc.oneof(
    sessionTypes({ size: 6, awkward: true, sorts: true, payloads: true, roles: true }),
    sessionTypes({ size: 4, awkward: true, sorts: true, recursivePayloads: true }),
    oddlyNamed({ payload: name.map((sort) => ({ kind: 'sort', name: sort })) }),
  );

  test('as DOT is read back as an equivalent type', () =>
    holdsOf(types, (type) => isEquivalent(readType(toDot(type)), type), 3000));

  test('is so too once Graphviz has rewritten it', () =>
    holdsOf(types, (type) =>
      isEquivalent(readType(graphviz.renderString(toDot(type), { format: 'canon' })), type),
    ));

  test('as .aut, which has no payloads, is read back as an equivalent type', () =>
    holdsOf(
      fc.oneof(sessionTypes({ size: 6, awkward: true, roles: true }), oddlyNamed()),
      (type) => isEquivalent(readType(autModel(type)), type),
      3000,
    ));
});

test('the DOT reader finds the edges and labels that Graphviz finds', () => {
  const joined = (item, separator, minLength, maxLength) =>
    fc.array(item, { minLength, maxLength }).map((items) => items.join(separator));
  const sequence = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((all) => all.join(' '));
  const node = fc.constantFrom(
    'a',
    'b',
    'c',
    '"a"',
    '"b" + ""',
    '<d>',
    '1',
    '-.5',
    '"node"',
    'a:n',
    'b:p:sw',
    'é',
  );
  const value = fc.constantFrom(
    'x',
    '""',
    '"!a"',
    '"?" + "b"',
    '"q\\"r"',
    '"s\\\nt"',
    '"u // v"',
    '"/* w */"',
    '2.5',
  );
  const attribute = sequence(
    fc.constantFrom('label', '"label"', 'xlabel'),
    '=',
    value,
    fc.constantFrom('', ',', ';'),
  );
  const list = sequence('[', joined(attribute, ' ', 0, 2), ']');
  const ending = fc.constantFrom('', ';', '\n', '/* a -> b */', '// [label=z]\n', '\n# c -> a\n');
  const { body } = fc.letrec((tie) => ({
    body: sequence('{', joined(sequence(tie('statement'), ending), ' ', 1, 4), '}'),
    end: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'graph' },
      { weight: 3, arbitrary: joined(node, ', ', 1, 2) },
      {
        weight: 1,
        arbitrary: sequence(fc.constantFrom('', 'subgraph', 'SubGraph s', 'subgraph t'), tie('body')),
      },
    ),
    statement: fc.oneof(
      { weight: 4, arbitrary: sequence(joined(tie('end'), ' -> ', 1, 3), joined(list, '', 0, 2)) },
      { weight: 1, arbitrary: sequence(fc.constantFrom('edge', 'EDGE', 'node', 'graph'), list) },
      { weight: 1, arbitrary: fc.constant('label = y') },
    ),
  }));
  const graphs = sequence(fc.constantFrom('digraph', 'strict digraph', 'DiGraph "g"'), body);
  let count = 0;
  holdsOf(
    graphs.filter((text) => text.length < 400),
    (text) => {
      const { objects = [], edges = [] } = graphviz.renderJSON(text, { engine: 'osage' });
      const theirs = edges.map(({ tail, head, label }) => [
        objects[tail].name,
        objects[head].name,
        label ?? '',
      ]);
      const ours = readDotGraph({ name: '', text }).edges.map(({ from, to, attributes }) => [
        from,
        to,
        attributes.label ?? '',
      ]);
      expect(ours.sort()).toEqual(theirs.sort());
      count += ours.length;
    },
    400,
  );
  expect(count).toBeGreaterThan(1000);
});

const LOOP = 'rec t. !x.p?y<int>.t';

test.each([
  ['digraph { b -> a [label="p?y(int)"]; a -> b [label="!x"]; start -> a }', LOOP],
  ['digraph { 7 -> 3 [label="p?y(v: int)"]; 3 -> 7 [label="!x"] }', LOOP],
  ['digraph { z; y -> z [label="?y"]; x -> y [label="!x"] }', '!x.?y'],
  ['digraph G { 1; init -> 0; 0 -> 1 [label="?x"] }', '?x'],
  ['digraph { a -> b [label="!a⟨int⟩"]; b -> c [label="?[int]"] }', '!a<int>.?[int]'],
  ['digraph { a -> b [label="S!(int)"] }', 'S!EMPTY_OP<int>'],
  ['digraph { a -> b [label="S!a(x: Vec<u8>)"] }', 'S!a<"Vec<u8>">'],
  ['des (1, 2, 2)\r\n(1, "!a", 0)\r\n(1, !b, 1)\r\n', 'rec t. { !a + !b.t }'],
  ['des (14,1,2)\n(14,"S!a(int, bool)",15)', 'S!a<int,bool>'],
  ['des (0,2,3)\n(0,"send_rss_feed",1)\n(1,"!a -- b",2)', '!rss_feed.!"a -- b"'],
  ['des (0,1,2)\n(0,"send_rss_feed",1)', '!rss_feed'],
])('%j is %s', (text, type) => expect(isEquivalent(readType(text), readType(type))).toBe(true));

const CYCLE = 'digraph { a -> b [label="!x"]; b -> a [label="p?y(int)"] }';

test('a start that is in doubt can be named, and in stored text it is the first node', () => {
  expect(isEquivalent(readType({ name: '', text: CYCLE, part: 'b' }), readType(`p?y<int>.${LOOP}`))).toBe(
    true,
  );
  expect(isEquivalent(readTerm(CYCLE, 'session', { isStored: true }), readType(LOOP))).toBe(true);
});

test.each([
  [CYCLE, /the start could be any of a, b\. Mark the start/],
  ['digraph { a -> c [label="!x"]; b -> c [label="!x"] }', /no state leads to every edge/],
  ['digraph { a -> b [label="!x"]; a -> b [label="?y"] }', /1:32: the state "a" both sends and receives/],
  ['digraph { a -> b, c [label="!x"] }', /two edges with the label "x"/],
  ['digraph { a -> b [label="x"] }', /must be labelled with one message/],
  ['digraph { a -> b [label="!a(int), b(bool)"] }', /must be labelled with one message/],
  ['digraph { a -> b [label=<B!a<sub>1</sub>>] }', /must be labelled with one message/],
  ['digraph { a -> b [xlabel="!x"] }', /this edge has no label/],
  ['digraph { a -> b [label="!x", dir=back] }', /dir=back/],
  ['digraph { a -> b [label="S!!"] }', /making or closing a connection/],
  ['digraph { a -> ', /1:\d+: not valid DOT/],
  ['graph { a -- b }', /undirected/],
  ['des (0, 2, 2)\n(0, "!a", 1)', /gives 2 as the number of edges, but there are 1/],
  ['des (0, 1, 1)\n(0, "!a", 2)', /gives 1 as the number of states, but there are 2/],
  ['des (0, 1, 2)\n(0, tau, 1)', /2:1: in "tau": this is an internal step/],
])('%j is refused', (text, message) => expect(() => readType(text)).toThrow(message));
