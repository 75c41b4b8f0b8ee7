/** Earley's parser, for grammars that are known only at run time. It keeps its own stack, and notices two readings. */
import { enforceLimit } from '../limits';
import type { Source } from './source';
import { errorAt } from './source';

/** The offsets at which a token that starts at `from` may end. White space after a token is passed over. */
export type Token = (text: string, from: number) => number[];

export interface Rule {
  readonly head: string;
  /** A string stands for the rules with that head. */
  readonly symbols: readonly (string | Token)[];
  /** Gets the text of each token, and the value of each other symbol. */
  build(values: unknown[], offset: number): unknown;
}

/** A rule that has been read up to `dot`, from the offset `origin`. */
interface Item {
  readonly rule: number;
  readonly dot: number;
  readonly origin: number;
  /** The same rule one symbol earlier, and what was read for that symbol. */
  readonly previous?: Item;
  readonly child?: Item | string;
  isAmbiguous?: boolean;
}

/** The items that end at one offset. */
interface Column {
  readonly items: Map<string, Item>;
  readonly waiting: Map<string, Item[]>;
  /** The complete items that read nothing. */
  readonly empty: Item[];
}

const SPACE = /\s*/y;

export function pastSpace(text: string, from: number): number {
  SPACE.lastIndex = from;
  SPACE.test(text);
  return SPACE.lastIndex;
}

function chartOf(rules: readonly Rule[], start: string, text: string): Map<number, Column> {
  const columns = new Map<number, Column>();
  let steps = 0;
  function add(offset: number, item: Item): void {
    enforceLimit('steps in reading by templates', ++steps);
    if (!columns.has(offset)) columns.set(offset, { items: new Map(), waiting: new Map(), empty: [] });
    const { items } = columns.get(offset) as Column;
    const key = `${item.rule} ${item.dot} ${item.origin}`;
    const known = items.get(key);
    if (!known) items.set(key, item);
    else if (item.dot > 0) known.isAmbiguous = true;
  }
  const advance = (previous: Item, child: Item | string, to: number): void =>
    add(to, { rule: previous.rule, dot: previous.dot + 1, origin: previous.origin, previous, child });
  function predict(wanted: string, origin: number): void {
    rules.forEach(({ head }, rule) => head === wanted && add(origin, { rule, dot: 0, origin }));
  }

  predict(start, pastSpace(text, 0));
  for (let offset = 0; offset <= text.length; offset++) {
    const column = columns.get(offset);
    if (!column) continue;
    for (const item of column.items.values()) {
      const { head, symbols } = rules[item.rule];
      const next = symbols.at(item.dot);
      if (next === undefined) {
        if (item.origin === offset) column.empty.push(item);
        for (const parent of columns.get(item.origin)?.waiting.get(head) ?? []) advance(parent, item, offset);
      } else if (typeof next === 'string') {
        const waiting = column.waiting.get(next) ?? [];
        column.waiting.set(next, waiting);
        if (waiting.push(item) === 1) predict(next, offset);
        for (const done of column.empty) if (rules[done.rule].head === next) advance(item, done, offset);
      } else
        for (const end of next(text, offset)) advance(item, text.slice(offset, end), pastSpace(text, end));
    }
  }
  return columns;
}

/** The value of the whole text as a `start`. Throws a `SourceError` if it has no reading, or several. */
export function parseBy(rules: readonly Rule[], start: string, source: Source): unknown {
  const { text } = source;
  const columns = chartOf(rules, start, text);
  const isWhole = ({ rule, dot, origin }: Item): boolean =>
    rules[rule].head === start && dot === rules[rule].symbols.length && origin === pastSpace(text, 0);
  const readings = [...(columns.get(text.length)?.items.values() ?? [])].filter(isWhole);
  if (readings.length === 0) {
    const furthest = [...columns.keys()].reduce((one, other) => Math.max(one, other), 0);
    throw errorAt(source, furthest, 'no template of the checker goes on like this');
  }
  const twoReadings = (offset: number): Error =>
    errorAt(source, offset, 'by the templates of the checker, the text from here has two readings');
  if (readings.length > 1) throw twoReadings(0);

  const parts = new Map<Item, (Item | string)[]>([[readings[0], []]]);
  for (const [complete, children] of parts) {
    for (let item = complete; item.previous; item = item.previous) {
      if (item.isAmbiguous) throw twoReadings(item.origin);
      children.unshift(item.child as Item | string);
      if (typeof item.child === 'object') parts.set(item.child, []);
    }
  }
  const values = new Map<Item, unknown>();
  // Only an item that read nothing can have two parents, and so come after one of them here.
  const valueOf = (item: Item): unknown => {
    if (!values.has(item)) {
      const children = (parts.get(item) ?? []).map((child) =>
        typeof child === 'string' ? child : valueOf(child),
      );
      values.set(item, rules[item.rule].build(children, item.origin));
    }
    return values.get(item);
  };
  [...parts.keys()].reverse().forEach(valueOf);
  return valueOf(readings[0]);
}
