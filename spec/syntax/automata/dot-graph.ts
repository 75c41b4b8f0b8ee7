/**
 * The nodes and edges of a graph in the DOT language, as Graphviz reads them. Graphviz itself loads asynchronously
 * and gives no places, so the tests hold this reader against it.
 */
import { enforceLimit } from '../../limits';
import type { Source } from '../source';
import { closingQuote, errorAt } from '../source';

export type Attributes = Readonly<Partial<Record<string, string>>>;

export interface DotEdge {
  readonly from: string;
  readonly to: string;
  attributes: Attributes;
  readonly offset: number;
}

export interface DotGraph {
  /** In the order of first mention. */
  readonly nodes: Map<string, Attributes>;
  readonly edges: DotEdge[];
}

/** A graph or a subgraph. One with a name may be opened again. */
interface Scope {
  readonly outer?: Scope;
  readonly depth: number;
  readonly members: Set<string>;
  readonly named: Map<string, Scope>;
  readonly defaults: { node: Attributes; edge: Attributes };
}

const DEEPEST_SUBGRAPH = 200;
const SPACE = /(?:\s+|(?:\/\/|#)[^\n\r]*|\/\*[^]*?\*\/)/y;
const WORD = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*|-?(?:\.\d+|\d+(?:\.\d*)?)/y;
const KEYWORDS = ['strict', 'graph', 'digraph', 'subgraph', 'node', 'edge'];
const NO_ATTRIBUTES: Attributes = {};

const merged = (old: Attributes, added: Attributes): Attributes =>
  added === NO_ATTRIBUTES ? old : old === NO_ATTRIBUTES ? added : { ...old, ...added };

const newScope = (outer?: Scope): Scope => ({
  outer,
  depth: outer ? outer.depth + 1 : 0,
  members: new Set(),
  named: new Map(),
  defaults: { node: NO_ATTRIBUTES, edge: NO_ATTRIBUTES },
});

const defaultsIn = (scope: Scope | undefined, kind: 'node' | 'edge'): Attributes =>
  scope ? merged(defaultsIn(scope.outer, kind), scope.defaults[kind]) : NO_ATTRIBUTES;

class DotReader {
  readonly graph: DotGraph = { nodes: new Map(), edges: [] };
  private offset = 0;
  private isStrict = false;
  /** A node counts once for each subgraph that it is in. */
  private mentions = 0;
  /** The edges that a later statement can name again: by their ends, and by their key unless the graph is strict. */
  private readonly nameable = new Map<string, DotEdge>();

  constructor(private readonly source: Source) {}

  read(): void {
    this.isStrict = this.acceptKeyword('strict');
    if (!this.acceptKeyword('digraph')) throw this.error('expected "digraph"');
    this.identifier();
    this.body(newScope());
    this.skipSpace();
    if (this.offset < this.source.text.length) throw this.error('expected one graph, and nothing after it');
  }

  private error(cause: string): Error {
    return errorAt(this.source, this.offset, `not valid DOT: ${cause}`);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.source.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  private skipSpace(): void {
    while (this.match(SPACE));
  }

  private sees(symbol: string): boolean {
    this.skipSpace();
    return this.source.text.startsWith(symbol, this.offset);
  }

  private accept(symbol: string): boolean {
    const found = this.sees(symbol);
    if (found) this.offset += symbol.length;
    return found;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.error(`expected "${symbol}"`);
  }

  private acceptKeyword(keyword: string): boolean {
    this.skipSpace();
    const { offset } = this;
    if (this.match(WORD)?.[0].toLowerCase() !== keyword) this.offset = offset;
    return this.offset > offset;
  }

  /** A string in quotes or in angle brackets. */
  private string(): string | undefined {
    const isQuoted = this.sees('"');
    const [{ text }, start] = [this.source, this.offset];
    if (isQuoted) {
      const end = closingQuote(text, start);
      if (end >= text.length) throw this.error('this string is never closed');
      this.offset = end + 1;
      return text
        .slice(start + 1, end)
        .replace(/\\(\r?\n|[^])/g, (whole, next: string) =>
          next === '"' ? next : next.endsWith('\n') ? '' : whole,
        );
    }
    if (!this.sees('<')) return undefined;
    for (let [end, depth] = [start, 0]; end < text.length; end++) {
      depth += Number(text[end] === '<') - Number(text[end] === '>');
      if (depth > 0) continue;
      this.offset = end + 1;
      return text.slice(start + 1, end);
    }
    throw this.error('this "<" is never closed');
  }

  private identifier(): string | undefined {
    let joined = this.string();
    while (joined !== undefined && this.accept('+')) joined += this.required(this.string());
    if (joined !== undefined) return joined;
    const { offset } = this;
    const word = this.match(WORD)?.[0];
    if (word === undefined || !KEYWORDS.includes(word.toLowerCase())) return word;
    this.offset = offset;
    return undefined;
  }

  private required(text: string | undefined): string {
    if (text === undefined) throw this.error('expected a name or a string');
    return text;
  }

  /** Any number of lists in square brackets. */
  private attributes(): Attributes {
    const entries: [string, string][] = [];
    while (this.accept('[')) {
      while (!this.accept(']')) {
        const name = this.required(this.identifier());
        this.expect('=');
        entries.push([name, this.required(this.identifier())]);
        if (!this.accept(',')) this.accept(';');
      }
    }
    return entries.length > 0 ? Object.fromEntries(entries) : NO_ATTRIBUTES;
  }

  private body(scope: Scope): void {
    if (scope.depth > DEEPEST_SUBGRAPH)
      throw this.error(`subgraphs may be nested only ${DEEPEST_SUBGRAPH} deep`);
    this.expect('{');
    while (!this.accept('}')) {
      this.statement(scope);
      this.accept(';');
    }
  }

  private statement(scope: Scope): void {
    const { offset } = this;
    const kind = (['node', 'edge', 'graph'] as const).find((keyword) => this.acceptKeyword(keyword));
    if (kind) {
      if (!this.sees('[')) throw this.error('expected "["');
      const attributes = this.attributes();
      if (kind !== 'graph') scope.defaults[kind] = merged(scope.defaults[kind], attributes);
      return;
    }
    if (this.identifier() !== undefined && this.accept('=')) return void this.required(this.identifier());
    this.offset = offset;

    const ends = [this.end(scope)];
    while (this.accept('->')) ends.push(this.end(scope));
    if (this.sees('--')) throw this.error('the edges of a digraph are written with "->"');
    const attributes = this.attributes();
    const { nodes } = this.graph;
    if (ends.length === 1 && Array.isArray(ends[0]))
      for (const name of ends[0]) nodes.set(name, merged(nodes.get(name) as Attributes, attributes));
    const withDefaults = merged(defaultsIn(scope, 'edge'), attributes);
    for (let index = 1; index < ends.length; index++)
      for (const from of ends[index - 1])
        for (const to of ends[index])
          this.addEdge({ from, to, attributes: withDefaults, offset }, attributes);
  }

  /** One end of an edge: a list of nodes, or the members of a subgraph. */
  private end(scope: Scope): string[] | Set<string> {
    if (this.acceptKeyword('subgraph') || this.sees('{')) {
      const name = this.identifier();
      const inner = (name !== undefined && scope.named.get(name)) || newScope(scope);
      if (name !== undefined) scope.named.set(name, inner);
      this.body(inner);
      return inner.members;
    }
    const names: string[] = [];
    do {
      const name = this.required(this.identifier());
      // A port only says where on the node an edge is drawn.
      for (let ports = 0; ports < 2 && this.accept(':'); ports++) this.required(this.identifier());
      this.addNode(name, scope);
      names.push(name);
    } while (this.accept(','));
    return names;
  }

  private addNode(name: string, scope: Scope): void {
    const { nodes } = this.graph;
    if (!nodes.has(name)) nodes.set(name, defaultsIn(scope, 'node'));
    for (let inner = scope; inner.outer; inner = inner.outer) inner.members.add(name);
    enforceLimit('nodes in one term', (this.mentions += scope.depth));
  }

  /** An edge that is named again gets only the attributes that are `given` with it, and no defaults. */
  private addEdge(edge: DotEdge, given: Attributes): void {
    const { edges } = this.graph;
    const isNameable = this.isStrict || given.key !== undefined;
    const key = isNameable ? JSON.stringify([edge.from, edge.to, this.isStrict || given.key]) : '';
    const old = this.nameable.get(key);
    if (old) {
      old.attributes = merged(old.attributes, given);
      return;
    }
    if (isNameable) this.nameable.set(key, edge);
    enforceLimit('edges of an automaton', edges.push(edge));
  }
}

export function readDotGraph(source: Source): DotGraph {
  enforceLimit('characters of DOT', source.text.length);
  const reader = new DotReader(source);
  reader.read();
  return reader.graph;
}
