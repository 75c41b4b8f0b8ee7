/** Testing a claim of the ledger in a thread. */
import type { ClaimResult } from '../properties/claims/results';
import type { ClaimOptions } from '../properties/claims/run';
import { runClaim } from '../properties/claims/run';
import { claimById } from '../properties/ledger';

export function runClaimById(
  id: string,
  options: Omit<ClaimOptions, 'implementations'>,
): Promise<ClaimResult> {
  return runClaim(claimById(id), options);
}

export const CLAIM_TASK = { file: __filename, run: runClaimById };
