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
import { ASYNC_RELATION, DUAL_RELATION, SAFE_RELATION } from '../relations/table';
import { InputError } from '../spec/errors';
import type { Question, Relation } from '../spec/question';
import { VARIANCES } from '../spec/question';
import type { SessionType } from '../spec/terms';
import type { Check } from './arguments';
import {
  aBoolean,
  aFunction,
  among,
  aQuestion,
  aTerm,
  aWholeNumber,
  checked,
  fitted,
  named,
  optional,
  optionsWith,
  orInfinity,
  withoutRoles,
} from './arguments';

const aSessionType = aTerm(['session']);
const aLambdaType = aTerm(['lambda']);

/** The same function of two session types, which takes them as the relation does. */
function ofTwoTypes<F extends (left: SessionType, right: SessionType, ...rest: never[]) => unknown>(
  relation: Relation,
  unfitted: F,
  further: Record<string, Check> = {},
): F {
  const { name } = unfitted;
  const call = (left: SessionType, right: SessionType, ...rest: never[]): unknown => {
    const pair = fitted(relation, { left, right }, (side) => `${name}: ${side}`);
    return unfitted(pair.left, pair.right, ...rest);
  };
  return checked(named(name, call) as F, { left: aSessionType, right: aSessionType, ...further });
}

/** Likewise, for a function whose first argument is a question. */
function ofAQuestion<F extends (question: never, ...rest: never[]) => unknown>(
  unfitted: F,
  checks: Record<string, Check>,
): F {
  const { name } = unfitted;
  const [parameter] = Object.keys(checks);
  const call = (question: Question, ...rest: never[]): unknown =>
    unfitted(
      fitted(question.relation, question, (side) => `${name}: ${parameter}.${side}`) as never,
      ...rest,
    );
  return checked(named(name, call) as unknown as F, checks);
}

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
export const isDual = ofTwoTypes(DUAL_RELATION, equivalence.isDual);

/** @function */
export const isSafe = ofTwoTypes(SAFE_RELATION, safety.isSafe);

/** @function */
export const asyncSafety = ofTwoTypes(SAFE_RELATION, queues.asyncSafety, {
  bound: orInfinity(aWholeNumber(0)),
});

/** @function */
export const asyncSubtyping = ofTwoTypes(ASYNC_RELATION, verdicts.asyncSubtyping);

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
export const decide = ofAQuestion(verdicts.decide, { question: aQuestion() });

/** @function */
export const certify = ofAQuestion(verdicts.certify, { question: aQuestion() });

/** @function */
export const certificateFault = ofAQuestion(verdicts.certificateFault, { certificate: aCertificate });

/** @function */
export const shrinkQuestion = ofAQuestion(shrinking.shrinkQuestion, {
  start: aQuestion(),
  stillFails: aFunction,
  options: optionsWith({ quick: aBoolean, mayContinue: aFunction }),
});
