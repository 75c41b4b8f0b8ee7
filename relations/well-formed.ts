/** The left is closed and contractive, and its choices are non-empty with distinct labels. */
import { ONE_SESSION_TYPE } from '../generators/session/form';
import { drawPossiblyIllFormed } from '../generators/session/ill-formed';
import { isWellFormedByDefinition } from '../oracles/well-formedness';
import { twoTerms } from '../spec/sides';
import { END } from '../spec/terms';
import { findDefect, isWellFormed } from '../spec/well-formed';
import type { RelationDefinition } from './definition';
import { isTheVerdict } from './shared/yes-or-no';

export const WELL_FORMED: RelationDefinition<'well-formed'> = {
  sides: { ...twoTerms('session', 'session'), inputs: ['left'], mayBeIllFormed: true },
  form: ONE_SESSION_TYPE,
  takesVariance: false,
  takesRoles: true,
  takesPayloads: true,
  orientation: undefined,
  definedIn: undefined,

  oracle: ({ left }) => isWellFormedByDefinition(left),
  accepts: isTheVerdict,
  suitsOracle: () => true,
  decide: ({ left }) => isWellFormed(left),
  certificates: undefined,
  clashes: undefined,
  undecidable: undefined,

  draw: (random, options) => ({ left: drawPossiblyIllFormed(random, options), right: END }),
  shrinkPasses: [],
  trivialPairs: ['end', 'x', '!a', '!a + !a', 'rec x. !a.x', 'rec x. x', '!a.x'].map((left) => [left, 'end']),
  rulesIn({ left }) {
    const broken = [`rule:${findDefect(left)?.rule ?? 'none-broken'}`];
    return { atStart: broken, anywhere: broken };
  },

  sentences: { yes: 'the type is well-formed', no: 'the type is ill-formed' },
  explain: ({ left }) => [
    findDefect(left)?.cause ??
      'it is closed and contractive, and its choices are non-empty with distinct labels',
  ],
  matcher: 'toBeWellFormed',
};
