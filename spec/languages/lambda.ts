import { entriesFor } from '../lists';
import { parseLambda } from '../syntax/parse-lambda';
import type { LambdaType } from '../terms';
import { BOT, TOP } from '../terms';
import type { LanguageDefinition } from './definition';

export const LAMBDA: LanguageDefinition<LambdaType> = {
  noun: 'a λ-calculus type',
  readerName: 'readLambdaType',
  binderKind: 'rec',
  leaves: [TOP, BOT],
  hasMessages: false,
  parse: parseLambda,
  respellings: {
    symbols: Object.fromEntries(entriesFor('=> ⇒ ⟶', ['->'])),
    keywords: ['top', 'bot', 'rec'],
    endings: [')'],
  },
  neededTemplates: () => ['rec', 'top', 'bot', 'arrow'],
};
