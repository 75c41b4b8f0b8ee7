/** The table of languages. */
import type { Language, Languages } from '../terms';
import type { LanguageDefinition } from './definition';
import { FORMULA } from './formula';
import { LAMBDA } from './lambda';
import { SESSION } from './session';

const DEFINITIONS: { readonly [L in Language]: LanguageDefinition<Languages[L]> } = {
  session: SESSION,
  lambda: LAMBDA,
  formula: FORMULA,
};

export function languageOf<L extends Language>(name: L): LanguageDefinition<Languages[L]> {
  return DEFINITIONS[name];
}
