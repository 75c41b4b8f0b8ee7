/** The nearest text that a reader takes: a search over small edits near the error, which knows no grammar. */
import { LimitError } from '../errors';
import { SourceError } from './source';

const LONGEST_TEXT = 1000;
const MOST_EDITS = 6;
/** How many texts the search goes on from, after each edit. */
const KEPT = 4;
/** An error may show a few tokens after the slip. */
const TOKENS_BACK = 3;
const TOKEN = /"(?:\\.|[^"\\])*"|\\?[\p{L}\p{N}_']+|->|=>|&&|\|\||\S/gu;

/** What other notations mean by a symbol. */
const LOOK_ALIKES: Partial<Record<string, string>> = {
  '|': '+&',
  '∨': '+',
  '∧': '&',
  '≜': '=',
  '≝': '=',
  '≔': '=',
};

interface Attempt {
  readonly text: string;
  /** Where reading stops, or undefined if it does not. */
  readonly stopsAt?: number;
}

const isWord = (token: string): boolean => /[\p{L}\p{N}"]/u.test(token);

/** Those that keep the most of the text come first. */
function* editsOf({ text, stopsAt = 0 }: Attempt, vocabulary: readonly string[]): Generator<string> {
  const tokens = [...text.matchAll(TOKEN)].map(({ 0: token, index }) => ({ token, index }));
  const after = tokens.filter(({ index }) => index < stopsAt).length;
  const near = [...tokens, { token: '', index: text.length }]
    .slice(Math.max(0, after - TOKENS_BACK), after + 2)
    .reverse();
  const spliced = (index: number, length: number, put: string): string =>
    text.slice(0, index) + put + text.slice(index + length);
  const names = [...new Set(tokens.map(({ token }) => token))].filter(isWord);

  const [, stem = '', rest] =
    /([\p{L}\p{N}_']+)$/u
      .exec(text.slice(0, stopsAt))
      ?.concat(/^[-$@%^~/][\w-]+/.exec(text.slice(stopsAt)) ?? []) ?? [];
  if (rest) yield spliced(stopsAt - stem.length, stem.length + rest.length, `"${stem}${rest}"`);
  for (const { token, index } of near) {
    const inAnotherCase = [...vocabulary, ...names].filter(
      (word) => word.toLowerCase() === token.toLowerCase(),
    );
    // A word is only ever replaced where reading stopped, since any name would do for a label.
    const others = isWord(token)
      ? index === stopsAt
        ? vocabulary.filter(isWord)
        : []
      : vocabulary.filter((symbol) => !isWord(symbol));
    for (const other of token
      ? [...inAnotherCase, ...(isWord(token) ? '' : (LOOK_ALIKES[token] ?? '')), ...others]
      : [])
      yield spliced(index, token.length, other);
  }
  for (const { index } of near) {
    const end = text.slice(0, index).trimEnd().length;
    for (const added of vocabulary)
      for (const at of [end, index])
        if (!isWord(added) || !isWord((text[at - 1] ?? '') + (text[at] ?? ''))) yield spliced(at, 0, added);
  }
  // No word is dropped, since what is left would mean something else.
  for (const { token, index } of near) if (!isWord(token)) yield spliced(index, token.length, '');
}

/** `read` throws a `SourceError` for a text that it does not take. `vocabulary` has its symbols and keywords. */
export function nearestSpelling(
  text: string,
  read: (text: string) => unknown,
  vocabulary: readonly string[],
): string | undefined {
  function attempt(candidate: string): Attempt {
    // Most candidates fail, and a stack trace costs more than reading one.
    const { stackTraceLimit } = Error;
    try {
      Error.stackTraceLimit = 0;
      read(candidate);
      return { text: candidate };
    } catch (error) {
      if (error instanceof LimitError) return { text: candidate, stopsAt: 0 };
      if (error instanceof SourceError) return { text: candidate, stopsAt: error.offset };
      throw error;
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
    }
  }
  const unread = ({ text: whole, stopsAt = 0 }: Attempt): number =>
    whole.slice(stopsAt).match(TOKEN)?.length ?? 0;

  const seen = new Set([text]);
  let best = text.length <= LONGEST_TEXT && text.trim() !== '' ? [attempt(text)] : [];
  for (let edits = 0; edits < MOST_EDITS; edits++) {
    const further: Attempt[] = [];
    for (const from of best) {
      for (const candidate of editsOf(from, vocabulary)) {
        if (seen.size === seen.add(candidate).size) continue;
        const tried = attempt(candidate);
        if (tried.stopsAt === undefined) return candidate;
        // At the end of the text, one closing bracket after another may be missing.
        const isLonger = unread(tried) === 0 && candidate.startsWith(from.text.trimEnd());
        if (unread(tried) < unread(from) || isLonger) further.push(tried);
      }
    }
    best = further.sort((one, other) => unread(one) - unread(other)).slice(0, KEPT);
  }
  return undefined;
}
