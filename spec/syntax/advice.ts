/** The spelling that a syntax error proposes. */
import { binderNames } from '../binding';
import type { Language, Term } from '../terms';
import { isChoice, isSystem } from '../terms';
import { subterms } from '../traversal';
import { nearestSpelling } from './nearest-spelling';
import { KEYWORDS } from './print';
import type { Source, SourceError } from './source';
import { errorAt } from './source';

/** What a misspelt text may be corrected with, likeliest first. */
const VOCABULARIES: Record<Language, readonly string[]> = {
  session: [...'.+&,:}])>{;=', 'end', 'rec', 'name'],
  lambda: ['->', ...'.)(', 'top', 'bot', 'rec', 'name'],
  formula: ['&&', '||', ...'.!?]>)}[<(,', 'true', 'false', 'nu', 'name'],
};

/** The other errors say what to write, or are about what a text means. */
const isMisspelling = ({ reason }: SourceError): boolean =>
  /^syntax error|joins branches|is free/.test(reason);

/** A correction is not what the author meant if it makes a name of a keyword, or a role or an equation of another word. */
function isUnlikely(corrected: Term, original: string): boolean {
  const choices = subterms(corrected).filter(isChoice);
  const roles = choices.flatMap(({ role }) => role ?? []);
  const labels = choices.flatMap(({ branches }) => branches.map(({ label }) => label));
  return (
    [...roles, ...labels, ...binderNames(corrected)].some((name) => KEYWORDS.includes(name)) ||
    (isSystem(corrected) && !/[=≜≝≔]/.test(original)) ||
    roles.some((role) => ![...'!?+⊕&"'].some((sign) => original.includes(role + sign)))
  );
}

/** The same error, with the nearest spelling that `read` takes if there is one. */
export function withAdvice(
  error: SourceError,
  source: Source,
  language: Language,
  read: (text: string) => Term,
): SourceError {
  if (!isMisspelling(error)) return error;
  function readLikely(text: string): void {
    if (isUnlikely(read(text), source.text)) throw errorAt(source, 0, 'hardly meant');
  }
  const nearest = nearestSpelling(source.text, readLikely, VOCABULARIES[language])?.trim();
  return nearest
    ? errorAt(source, error.offset, `${error.reason}\nThe nearest spelling that is accepted: ${nearest}`)
    : error;
}
