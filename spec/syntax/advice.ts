/** The spelling that a syntax error proposes. */
import { entriesFor } from '../lists';
import type { Language, Term } from '../terms';
import type { Respellings } from './nearest-spelling';
import { nearestSpelling } from './nearest-spelling';
import type { Source, SourceError } from './source';
import { errorAt } from './source';

const RESPELLINGS: Record<Language, Respellings> = {
  session: {
    symbols: Object.fromEntries([
      ...entriesFor('-> → => ·', ['.']),
      ...entriesFor('|', ['+', '&']),
      ...entriesFor('′', ["'"]),
      ...entriesFor('\u2329 \u3008', ['⟨']),
      ...entriesFor('\u232a \u3009', ['⟩']),
      ...entriesFor('∨', ['+']),
      ...entriesFor('∧', ['&']),
      ...entriesFor('≜ ≝ ≔ := ::=', ['=']),
    ]),
    keywords: ['end', 'rec'],
    endings: [...'}])>', 'end'],
  },
  lambda: {
    symbols: Object.fromEntries(entriesFor('=> ⇒ ⟶', ['->'])),
    keywords: ['top', 'bot', 'rec'],
    endings: [')'],
  },
  formula: {
    symbols: { '&': ['&&'], '|': ['||'] },
    keywords: ['true', 'false', 'nu'],
    endings: [')'],
  },
};

/** The other errors say what to write, or are about what a text means. */
const isMisspelling = ({ reason }: SourceError): boolean =>
  /^syntax error|joins branches|is free/.test(reason);

/** The same error, with the nearest spelling that `read` takes if there is one. */
export function withAdvice(
  error: SourceError,
  source: Source,
  language: Language,
  read: (text: string) => Term,
): SourceError {
  const nearest = isMisspelling(error) && nearestSpelling(source.text, read, RESPELLINGS[language])?.trim();
  return nearest
    ? errorAt(source, error.offset, `${error.reason}\nThe nearest spelling that is accepted: ${nearest}`)
    : error;
}
