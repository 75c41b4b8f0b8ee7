/** From a type in LaTeX to plain text, which the usual grammar then reads. */
import { enforceLimit } from '../limits';
import { BRACKETS_OF_ENVIRONMENTS, DOUBLE_STRUCK, LATEX_COMMANDS, UNREAD_COMMANDS } from './latex-commands';
import type { Source } from './source';
import { errorAt } from './source';
import { unsupported } from './wording';

interface Token {
  readonly text: string;
  /** Where the source has it, or the command that gave it. */
  readonly offset: number;
}

export interface Translation {
  readonly text: string;
  /** For each unit of the text, its place in the source. */
  readonly offsets: readonly number[];
}

const TOKEN = /%[^\n\r]*|\\[A-Za-z]+|\\[^]|#\d|[^]/gu;
/** These stand for themselves. Without the backslash, a brace groups and an ampersand aligns. */
const ESCAPED = ['\\{', '\\}', '\\&'];
const DEFINERS = ['\\newcommand', '\\renewcommand', '\\providecommand', '\\DeclareMathOperator', '\\def'];
/** Space means nothing in a formula, but in plain text these must touch the name before them. */
const TOUCHING = ['!', '?', '⊕', '\\&', '_', "'"];

const END_OF_SENTENCE = /(?<=\$)[.,]\s*$/;
/** Enough to tell by. */
const START_LENGTH = 100_000;

export const isLatex = (text: string): boolean =>
  /\\(?!mu\b)[A-Za-z{&[(]|_\{|^\s*\$/.test(text.slice(0, START_LENGTH).replace(/"(\\.|[^"\\])*"?/g, ''));

function tokensOf(text: string, offset?: number): Token[] {
  enforceLimit('tokens of LaTeX', text.length);
  return [...text.matchAll(TOKEN)]
    .filter(([token]) => !token.startsWith('%'))
    .map(({ 0: token, index }) => ({ text: token, offset: offset ?? index }));
}

class Translator {
  private readonly commands = new Map(LATEX_COMMANDS);
  /** The next token is last. */
  private readonly pending: Token[];
  private readonly done: Token[] = [];
  private count = 0;
  /** What closes each `\left` and each environment that is open. */
  private readonly closers: string[] = [];

  constructor(private readonly source: Source) {
    this.pending = tokensOf(source.text.replace(END_OF_SENTENCE, '')).reverse();
  }

  run(): Translation {
    for (let token = this.pending.pop(); token; token = this.pending.pop()) this.translate(token);
    const { done } = this;
    return {
      text: done.map(({ text }) => text).join(''),
      offsets: done.flatMap(({ text, offset }) => text.split('').map(() => offset)),
    };
  }

  private translate(token: Token): void {
    const { text, offset } = token;
    if (DEFINERS.includes(text)) return this.define(token);
    if (text === '\\begin' || text === '\\end') return this.environmentMark(token);
    if (text === '\\left' || text === '\\right') return this.sizedBracket(token);
    if (text === '\\\\') return this.endOfRow(token);
    if (text === '\\mathbb') return this.doubleStruck(token);
    if (text.startsWith('\\') && !ESCAPED.includes(text)) return this.expand(token);
    if (text === '{') return this.group(token);
    const construct = this.constructAt(text);
    if (construct) throw errorAt(this.source, offset, construct);
    if (TOUCHING.includes(text)) while (this.done.at(-1)?.text === ' ') this.done.pop();
    const isSpace = /^[\s~$&]$/.test(text);
    if (isSpace && this.done.at(-1)?.text === '_') return;
    this.done.push({ text: isSpace ? ' ' : text.replace('\\', ''), offset });
  }

  /** Why the token cannot be read here, where plain text would give it another meaning. */
  private constructAt(text: string): string | undefined {
    const before = (): string =>
      this.done
        .slice(-12)
        .map((token) => token.text)
        .join('');
    if (text === '^') return 'a superscript, such as that of a dual, is not read; write the type out';
    if (text === '_' && /[⊕&!?}]$/.test(before()))
      return 'this subscript could be a role or an index: write a role first, as in p\\oplus\\{…\\}, and list each branch';
    if ((text === '!' || text === '?') && /(^|\W)(lin|un) +$/.test(before()))
      return unsupported('a qualifier');
    return undefined;
  }

  private last(): string {
    return this.done.findLast(({ text }) => text !== ' ')?.text ?? '';
  }

  private next(): string | undefined {
    while (/^\s$/.test(this.pending.at(-1)?.text ?? '')) this.pending.pop();
    return this.pending.at(-1)?.text;
  }

  /** The tokens in the next pair of braces, or the next token. */
  private argument(of: Token): Token[] {
    const tokens: Token[] = [];
    let depth = 0;
    this.next();
    do {
      const token = this.pending.pop();
      if (!token) throw errorAt(this.source, of.offset, `a "}" or an argument is missing after ${of.text}`);
      depth += Number(token.text === '{') - Number(token.text === '}');
      tokens.push(token);
    } while (depth > 0);
    return tokens.length > 1 ? tokens.slice(1, -1) : tokens;
  }

  private putBack(tokens: readonly Token[]): void {
    enforceLimit('tokens of LaTeX', (this.count += tokens.length + 1));
    for (const token of tokens.toReversed()) this.pending.push(token);
  }

  /** Braces round one name or sign only group it. Others are kept, since authors often leave out the backslash. */
  private group(opener: Token): void {
    this.pending.push(opener);
    const tokens = this.argument(opener);
    const isOneWord = tokens.every(({ text }) => !'.,:;'.includes(text));
    const followsOperator = ['⊕', '&', '+'].includes(this.last());
    const brace = (text: string): Token[] =>
      isOneWord && !followsOperator ? [] : [{ text, offset: opener.offset }];
    this.putBack([...brace('\\{'), ...tokens, ...brace('\\}')]);
  }

  private expand(command: Token): void {
    const template = this.commands.get(command.text.slice(1));
    if (template === undefined)
      throw errorAt(
        this.source,
        command.offset,
        UNREAD_COMMANDS.get(command.text.slice(1)) ??
          `the LaTeX command ${command.text} is not known. Put its \\newcommand before the type, or write it out`,
      );
    const body = tokensOf(template, command.offset);
    // `#0` stands for one argument that is dropped.
    const numbers = body.flatMap(({ text }) => (/^#\d/.test(text) ? Math.max(1, Number(text[1])) : []));
    const values = Array.from({ length: Math.max(0, ...numbers) }, () => this.argument(command));
    this.putBack(
      body.flatMap((token) => (/^#\d/.test(token.text) ? (values[Number(token.text[1]) - 1] ?? []) : token)),
    );
  }

  private define(definer: Token): void {
    const textOf = (tokens: readonly Token[]): string =>
      tokens.map(({ text }) => (/^\\[A-Za-z]/.test(text) ? `${text}%\n` : text)).join('');
    const name = this.argument(definer)[0]?.text ?? '';
    // The number of arguments, as in [2] or #1#2, is that of the highest which the body uses.
    while (this.next() !== undefined && this.next() !== '{') this.pending.pop();
    this.commands.set(name.slice(1), textOf(this.argument(definer)));
  }

  private environmentMark(mark: Token): void {
    const { offset } = mark;
    const name = this.argument(mark)
      .map(({ text }) => text)
      .join('')
      .replace('*', '');
    if (mark.text === '\\end') return void this.done.push({ text: this.closers.pop() ?? ' ', offset });
    const brackets = BRACKETS_OF_ENVIRONMENTS.get(name);
    if (brackets === undefined)
      throw errorAt(this.source, offset, `the LaTeX environment ${name} is not known`);
    if (name === 'array' || name === 'tabular') this.argument(mark);
    // Rows that follow a message belong together, with or without brackets.
    const [opener, closer] = brackets || (['.', ':', ';'].includes(this.last()) ? '{}' : '  ');
    this.done.push({ text: opener, offset });
    this.closers.push(closer);
  }

  /** `\right.` draws nothing, but it closes the brace of its `\left`. */
  private sizedBracket({ text, offset }: Token): void {
    const bracket = this.next();
    if (text === '\\left') this.closers.push(bracket === '\\{' || bracket === '\\lbrace' ? '}' : ' ');
    const closer = text === '\\right' && this.closers.pop();
    if (bracket !== '.') return;
    this.pending.pop();
    this.done.push({ text: closer || ' ', offset });
  }

  /** Between braces, a row that is whole is a branch. */
  private endOfRow({ offset }: Token): void {
    const isWhole = this.closers.includes('}') && /[\p{L}\p{N}')}]/u.test(this.last());
    const goesOn = /^([.,;:+}]|\\(end|right|\}|oplus|&))$/.test(this.next() ?? '');
    this.done.push({ text: isWhole && !goesOn ? ',' : ' ', offset });
  }

  /** So that the sort ℕ is not taken for a type called N. */
  private doubleStruck(command: Token): void {
    this.putBack(
      this.argument(command).map(({ text, offset }) => ({ text: DOUBLE_STRUCK.get(text) ?? text, offset })),
    );
  }
}

export const fromLatex = (source: Source): Translation => new Translator(source).run();
