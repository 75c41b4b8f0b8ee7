/** The library's functions that test a claim, which check their arguments. */
import { randomSeed } from '../generators/random/seeds';
import type { Claim, ClaimDefinition } from '../properties/claims/claim';
import { claim } from '../properties/claims/claim';
import type { ClaimResult } from '../properties/claims/results';
import type { ClaimOptions } from '../properties/claims/run';
import * as claims from '../properties/claims/run';
import { claimsText } from '../reports/claims';
import { InputError } from '../spec/errors';
import { RELATIONS } from '../spec/question';
import type { Check } from './arguments';
import {
  aFunction,
  aListOf,
  among,
  anObject,
  aSeed,
  aString,
  aWholeNumber,
  havingFields,
  optionsWith,
} from './arguments';

const aClaim: Check = (place, value) => {
  if (typeof value === 'string')
    throw new InputError(`${place} must be a claim, but it is text. claimById gives the claim of an id`);
  anObject(place, value);
  claim(value as Claim);
};

const claimOptions = optionsWith({
  seed: aSeed,
  runs: aWholeNumber(0),
  size: aWholeNumber(0),
  implementations: aListOf(
    havingFields({ name: aString, relations: aListOf(among(RELATIONS)), decide: aFunction }),
  ),
});

export function checkClaimArguments(name: string, stated: unknown, options: unknown): void {
  aClaim(`${name}: claim`, stated);
  claimOptions(`${name}: options`, options);
}

/** Tests a claim, and says whether it came out as expected. */
export async function runClaim<Case>(
  stated: ClaimDefinition<Case>,
  options: ClaimOptions = {},
): Promise<ClaimResult> {
  checkClaimArguments('runClaim', stated, options);
  return claims.runClaim(claim(stated), options);
}

/** Tests a claim, and throws an error that shows the smallest counterexample unless it comes out as expected. */
export async function assertClaim<Case>(
  stated: ClaimDefinition<Case>,
  options: ClaimOptions = {},
): Promise<ClaimResult> {
  checkClaimArguments('assertClaim', stated, options);
  const { seed = randomSeed() } = options;
  const result = await claims.runClaim(claim(stated), { ...options, seed });
  if (!result.ok) throw new Error(claimsText({ seed, claims: [result] }));
  return result;
}
