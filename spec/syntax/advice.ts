/** The spelling that a syntax error proposes. */
import { languageOf } from '../languages';
import type { Language, Term } from '../terms';
import { nearestSpelling } from './nearest-spelling';
import type { Source, SourceError } from './source';
import { errorAt } from './source';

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
  const nearest =
    isMisspelling(error) && nearestSpelling(source.text, read, languageOf(language).respellings)?.trim();
  return nearest
    ? errorAt(source, error.offset, `${error.reason}\nThe nearest spelling that is accepted: ${nearest}`)
    : error;
}
