import { dualFormula } from '../duality';
import { parseFormula } from '../syntax/parse-formula';
import type { Formula } from '../terms';
import type { LanguageDefinition } from './definition';

export const FORMULA: LanguageDefinition<Formula> = {
  noun: 'a formula',
  readerName: 'readFormula',
  binderKind: 'nu',
  leaves: [{ kind: 'true' }, { kind: 'false' }],
  hasMessages: false,
  turnRound: dualFormula,
  parse: parseFormula,
  respellings: {
    symbols: { '&': ['&&'], '|': ['||'] },
    keywords: ['true', 'false', 'nu'],
    endings: [')'],
  },
  neededTemplates: () => [
    'true',
    'false',
    'and',
    'or',
    'box',
    'diamond',
    'nu',
    'sendAction',
    'receiveAction',
  ],
};
