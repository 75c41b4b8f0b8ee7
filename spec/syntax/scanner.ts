import type { InputError } from '../errors';
import { enforceLimit } from '../limits';
import type { Source } from './source';
import { closingQuote, errorAt } from './source';

const NAME_CHARACTER = "[\\p{L}\\p{N}\\p{M}_']";
const NAME = new RegExp(`${NAME_CHARACTER}+`, 'uy');
const WHOLE_NAME = new RegExp(`^${NAME_CHARACTER}+$`, 'u');
const SPACE_OR_COMMENT = /[\s\u200b]+|(?:--|\/\/|#)[^\n\r]*|\/\*[^]*?\*\//y;

const ENDS_A_NAME = new RegExp(`(${NAME_CHARACTER}|")$`, 'u');
const COMMENT_MARK_IN_A_WORD = /(-{2,}(?!-)|\/{2,}(?!\/)|#+(?!#))\S/y;
const IS_PLAIN = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w']/.test(String.fromCharCode(code))),
);
const MAY_START_SPACE = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(code <= 32 || '-/#'.includes(String.fromCharCode(code))),
);

/** Whether a name reads back as itself without quotes. */
export const isBareName = (name: string): boolean => WHOLE_NAME.test(name) && name === name.normalize();

export interface ScannerOptions {
  /** A text from a corpus or a baseline keeps the reading that it had in format version 1, even where there is another. */
  readonly isStored?: boolean;
  /** Is filled with the offset of every node. Only error reports pay for that. */
  readonly places?: Map<object, number>;
  /** Gets a remark on each spelling that has a usual reading, but could be meant otherwise. Like ones have the same `sort`. */
  readonly onDoubt?: (sort: string, remark: string) => void;
}

/** The tokens that all text syntaxes share: spaces, comments, names and symbols. */
export class Scanner {
  offset = 0;
  private nodes = 0;
  private readonly text: string;

  readonly isStored: boolean;

  constructor(
    readonly source: Source,
    readonly options: ScannerOptions = {},
  ) {
    this.text = source.text;
    this.isStored = options.isStored ?? false;
  }

  /** The next character after spaces and comments, or '' at the end. */
  peek(): string {
    const { text } = this;
    while (this.offset < text.length) {
      const code = text.charCodeAt(this.offset);
      if (code === 32) this.offset++;
      else if ((code < 128 && !MAY_START_SPACE[code]) || !this.skipSpaceOrComment()) return text[this.offset];
    }
    return '';
  }

  private skipSpaceOrComment(): boolean {
    const { text, offset, isStored } = this;
    if (!isStored && text.startsWith('-->', offset))
      throw this.errorAt(offset, '"-->" could be an arrow, or start a comment: write "->", or "-- >"');
    COMMENT_MARK_IN_A_WORD.lastIndex = offset;
    const mark = isStored ? undefined : COMMENT_MARK_IN_A_WORD.exec(text)?.[1];
    if (mark && ENDS_A_NAME.test(text.slice(Math.max(0, offset - 2), offset))) {
      const advice = 'put the name in double quotes, or a space before the comment';
      throw this.errorAt(offset, `"${mark}" could be part of a name, or start a comment: ${advice}`);
    }
    return this.match(SPACE_OR_COMMENT);
  }

  /** The very next character, with no space or comment passed over. */
  get touching(): string {
    return this.text[this.offset] ?? '';
  }

  /** Whether a name comes next. */
  seesName(): boolean {
    const next = this.peek();
    if (next < '\x80') return next === '"' || IS_PLAIN[next.charCodeAt(0)] === 1;
    return this.ahead(() => this.match(NAME));
  }

  /** What `look` finds, with the place left as it is. */
  ahead<T>(look: () => T): T {
    const { offset } = this;
    const found = look();
    this.offset = offset;
    return found;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  /** Takes what a sticky pattern matches, if that comes next. */
  take(pattern: RegExp): RegExpExecArray | null {
    this.peek();
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  /** Takes the first of the symbols that comes next, if any does. */
  accept(...symbols: string[]): boolean {
    this.peek();
    const found = symbols.find((symbol) => this.text.startsWith(symbol, this.offset));
    this.offset += found?.length ?? 0;
    return found !== undefined;
  }

  expect(...symbols: string[]): void {
    if (!this.accept(...symbols)) throw this.unexpected(`"${symbols[0]}"`);
  }

  /** A bare name, or any name as a JSON string. `what` is for the error if there is neither. */
  name(what: string): string {
    if (this.peek() === '"') return this.quotedName();
    const { text, offset: start } = this;
    let end = start;
    while (end < text.length && IS_PLAIN[text.charCodeAt(end)] === 1) end++;
    if (end < text.length && text.charCodeAt(end) >= 128 && this.match(NAME)) {
      return text.slice(start, this.offset).normalize();
    }
    if (end === start) throw this.unexpected(what);
    this.offset = end;
    return text.slice(start, end);
  }

  private quotedName(): string {
    const { text, offset: start } = this;
    const end = closingQuote(text, start);
    this.offset = end + 1;
    try {
      if (end > start + 1) return JSON.parse(text.slice(start, end + 1)) as string;
    } catch {
      // Reported below, with the place.
    }
    throw this.errorAt(start, 'a quoted name must be a complete, non-empty JSON string');
  }

  /** Counts a new node against the limit, and notes where it began. */
  node<T extends object>(node: T, start: number): T {
    if ((++this.nodes & 0xfff) === 0) enforceLimit('nodes in one term', this.nodes);
    this.options.places?.set(node, start);
    return node;
  }

  errorAt(offset: number, cause: string): InputError {
    return errorAt(this.source, offset, cause);
  }

  unexpected(expected: string): InputError {
    const atEnd = this.peek() === '';
    if (this.text.startsWith('/*', this.offset))
      return this.errorAt(this.offset, 'this comment is never closed');
    const found = atEnd
      ? 'the end of the text'
      : JSON.stringify(/^(\w+|[^])/u.exec(this.text.slice(this.offset, this.offset + 24))?.[0]);
    return this.errorAt(this.offset, `syntax error: expected ${expected}, but found ${found}`);
  }
}
