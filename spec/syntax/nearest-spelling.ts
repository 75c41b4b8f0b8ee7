/**
 * The nearest text that a reader takes. It is found by respelling near the error, in ways that have one meaning:
 * no word is dropped, joined or swapped for another, and no operator is chosen for the author.
 */
import { LimitError } from '../errors';
import { SourceError } from './source';

const LONGEST_TEXT = 1000;
const MOST_EDITS = 6;
/** How many texts the search goes on from, after each edit. */
const KEPT = 4;
/** An error may show a few tokens after the slip. */
const TOKENS_BACK = 3;
const TOKEN = /"(?:\\.|[^"\\])*"|\\?[\p{L}\p{N}_']+|->|=>|:{1,2}=|&&|\|\||\S/gu;

export interface Respellings {
  /** What other notations mean by a symbol. */
  readonly symbols: Readonly<Partial<Record<string, readonly string[]>>>;
  /** Words that may have been written in another case. */
  readonly keywords: readonly string[];
  /** What may be missing at the very end. */
  readonly endings: readonly string[];
}

interface Attempt {
  readonly text: string;
  /** Where reading stops, or undefined if it does not. */
  readonly stopsAt?: number;
}

const isWord = (token: string): boolean => /[\p{L}\p{N}"]/u.test(token);

function* editsOf(
  { text, stopsAt = 0 }: Attempt,
  { symbols, keywords, endings }: Respellings,
): Generator<string> {
  const tokens = [...text.matchAll(TOKEN)].map(({ 0: token, index }) => ({ token, index }));
  const after = tokens.filter(({ index }) => index < stopsAt).length;
  const spliced = (index: number, length: number, put: string): string =>
    text.slice(0, index) + put + text.slice(index + length);
  const words = [...keywords, ...tokens.map(({ token }) => token).filter(isWord)];

  // A name with punctuation in it needs quotes.
  const stem = /[\p{L}\p{N}_']+$/u.exec(text.slice(0, stopsAt))?.[0];
  const rest = /^[-$%~/][\w-]+/.exec(text.slice(stopsAt))?.[0];
  if (stem && rest) yield spliced(stopsAt - stem.length, stem.length + rest.length, `"${stem}${rest}"`);

  for (const [at, { token, index }] of [...tokens.entries()]
    .slice(Math.max(0, after - TOKENS_BACK), after + 1)
    .reverse()) {
    // Only the word at which reading stopped is in doubt. Any other may be a label.
    const inAnotherCase = words.filter(
      (word) => at === after && word.toLowerCase() === token.normalize('NFKC').toLowerCase(),
    );
    const others = isWord(token) ? inAnotherCase : (symbols[token] ?? []);
    for (const other of others) yield spliced(index, token.length, other);
    if (['rec', 'nu'].includes(tokens[at - 1]?.token)) yield spliced(index + token.length, 0, '.');
  }
  // A word is added only after a dot or the like: elsewhere it would be a label, or a part of a name.
  const fitting = endings.filter((ending) => !isWord(ending) || /[.:;]\s*$/.test(text));
  if (after === tokens.length) for (const ending of fitting) yield text.trimEnd() + ending;
}

/** `read` throws a `SourceError` for a text that it does not take. */
export function nearestSpelling(
  text: string,
  read: (text: string) => unknown,
  respellings: Respellings,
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
      for (const candidate of editsOf(from, respellings)) {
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
