import type { Scanner } from './scanner';

export interface Prefix<T> {
  /** 0 for a binder, whose scope runs as far right as it can. */
  readonly precedence: number;
  readonly apply: (operand: T) => T;
}

export interface Infix<T> {
  readonly symbols: string[];
  readonly precedence: number;
  readonly rightAssociative?: boolean;
  readonly apply: (left: T, right: T) => T;
}

/** Reads an expression of prefix and infix operators and parentheses, without recursion. */
export function parseOperators<T extends { kind: string }>(
  scanner: Scanner,
  operand: () => T | Prefix<T>,
  infixes: readonly Infix<T>[],
): T {
  const waiting: (Prefix<T> | '(')[] = [];
  const reduce = (value: T, weakest: number): T => {
    for (let top = waiting.at(-1); top && top !== '(' && top.precedence >= weakest; top = waiting.at(-1)) {
      waiting.pop();
      value = top.apply(value);
    }
    return value;
  };
  for (;;) {
    scanner.peek();
    const start = scanner.offset;
    const read = scanner.accept('(') ? '(' : scanner.node(operand(), start);
    if (read === '(' || !('kind' in read)) {
      waiting.push(read);
      continue;
    }
    let value = read;
    while (scanner.peek() === ')') {
      value = reduce(value, 0);
      if (waiting.pop() !== '(') throw scanner.unexpected('an operator or the end of the text');
      scanner.offset++;
    }
    const infix = infixes.find(({ symbols }) => scanner.accept(...symbols));
    if (!infix) {
      value = reduce(value, 0);
      if (waiting.length > 0) throw scanner.unexpected('")"');
      if (scanner.peek() !== '') throw scanner.unexpected('an operator or the end of the text');
      return value;
    }
    const left = reduce(value, infix.precedence + (infix.rightAssociative ? 1 : 0));
    waiting.push({ precedence: infix.precedence, apply: (right) => infix.apply(left, right) });
  }
}

/** Reads `x.` after a binder's keyword. */
export function binderPrefix<T>(scanner: Scanner, bind: (name: string, body: T) => T): Prefix<T> {
  const name = scanner.name('a variable to bind');
  scanner.expect('.');
  return { precedence: 0, apply: (body) => bind(name, body) };
}
