/** The library's oracles, fast checker and certificates, which check their arguments. */
import * as queues from '../oracles/async-safety';
import * as equivalence from '../oracles/equivalence';
import * as lambdaSubtyping from '../oracles/lambda-subtyping';
import * as safety from '../oracles/safety';
import * as satisfaction from '../oracles/satisfaction';
import * as subtyping from '../oracles/subtyping';
import * as shrinking from '../relations/operations/shrink';
import * as verdicts from '../relations/operations/verdicts';
import { certificateSchema } from '../corpus/certificates';
import { ASYNC_RELATION } from '../relations/table';
import { InputError } from '../spec/errors';
import { VARIANCES } from '../spec/question';
import type { Check } from './arguments';
import {
  aBoolean,
  aFunction,
  among,
  aQuestion,
  aSideOf,
  aTerm,
  aWholeNumber,
  checked,
  optional,
  optionsWith,
  withoutRoles,
} from './arguments';

const aSessionType = aTerm(['session']);
const aLambdaType = aTerm(['lambda']);
const aParty = withoutRoles('safety', aSessionType);
const aDualType = withoutRoles('duality', aSessionType);

const aCertificate: Check = (place, value) => {
  aQuestion(true)(place, value);
  const issue = certificateSchema.omit({ version: true }).safeParse(value).error?.issues[0];
  if (issue) throw new InputError(`${[place, ...issue.path].join('.')}: ${issue.message}`);
};

/** @function */
export const isSubtype = checked(subtyping.isSubtype, {
  left: aSessionType,
  right: aSessionType,
  variance: optional(among(VARIANCES)),
});

/** @function */
export const isEquivalent = checked(equivalence.isEquivalent, { left: aSessionType, right: aSessionType });

/** @function */
export const isDual = checked(equivalence.isDual, { left: aDualType, right: aDualType });

/** @function */
export const isSafe = checked(safety.isSafe, { left: aParty, right: aParty });

/** @function */
export const asyncSafety = checked(queues.asyncSafety, {
  left: aParty,
  right: aParty,
  bound: aWholeNumber(0),
});

/** @function */
export const asyncSubtyping = checked(verdicts.asyncSubtyping, {
  left: aSideOf(ASYNC_RELATION, 'left'),
  right: aSideOf(ASYNC_RELATION, 'right'),
});

/** @function */
export const isLambdaSubtype = checked(lambdaSubtyping.isLambdaSubtype, {
  left: aLambdaType,
  right: aLambdaType,
});

/** @function */
export const satisfies = checked(satisfaction.satisfies, {
  type: withoutRoles('satisfaction', aTerm(['session', 'lambda'])),
  formula: aTerm(['formula']),
});

/** @function */
export const decide = checked(verdicts.decide, { question: aQuestion() });

/** @function */
export const certify = checked(verdicts.certify, { question: aQuestion() });

/** @function */
export const certificateFault = checked(verdicts.certificateFault, { certificate: aCertificate });

/** @function */
export const shrinkQuestion = checked(shrinking.shrinkQuestion, {
  start: aQuestion(),
  stillFails: aFunction,
  options: optionsWith({ quick: aBoolean, mayContinue: aFunction }),
});
