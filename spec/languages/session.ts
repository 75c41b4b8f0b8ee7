import { naiveDual } from '../duality';
import { entriesFor } from '../lists';
import { readOtherNotation } from '../syntax/other-notations';
import { parseSession } from '../syntax/parse-equations';
import type { TemplateName } from '../syntax/templates';
import type { SessionType } from '../terms';
import { END } from '../terms';
import type { LanguageDefinition } from './definition';

const CHOICES: readonly TemplateName[] = ['send', 'receive', 'sendBranch', 'receiveBranch'];

export const SESSION: LanguageDefinition<SessionType> = {
  noun: 'a session type',
  readerName: 'readType',
  binderKind: 'rec',
  leaves: [END],
  hasMessages: true,
  turnRound: naiveDual,
  parse: parseSession,
  readOtherNotation,
  respellings: {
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
  neededTemplates({ edge, definition }) {
    if (edge) return ['sendAction', 'receiveAction'];
    return definition ? CHOICES : ['rec', ...CHOICES];
  },
};
