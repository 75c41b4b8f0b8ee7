/** Every statement of the paper, with its repairs and side conditions. */
import { InputError } from '../../spec/errors';
import type { Claim } from '../claims/claim';
import { ALGORITHM_CLAIMS } from './algorithms';
import { APPENDIX_CLAIMS } from './appendix';
import { ASYNC_SUBTYPING_CLAIMS } from './async-subtyping';
import { COST_CLAIMS } from './costs';
import { EXAMPLES } from './examples';
import { EXTENSION_CLAIMS } from './extensions';
import { FORMULA_CLAIMS } from './formulae';
import { LAMBDA_CLAIMS } from './lambda';
import { LAWS } from './laws';
import { RECURSIVE_PAYLOAD_CLAIMS } from './recursive-payloads';
import { SAFETY_CLAIMS } from './safety';

/** The claims that `sessioncheck claims` tests. */
export const LEDGER: readonly Claim[] = [
  ...FORMULA_CLAIMS,
  ...SAFETY_CLAIMS,
  ...ALGORITHM_CLAIMS,
  ...COST_CLAIMS,
  ...APPENDIX_CLAIMS,
  ...LAMBDA_CLAIMS,
  ...EXAMPLES,
  ...LAWS,
  ...EXTENSION_CLAIMS,
  ...RECURSIVE_PAYLOAD_CLAIMS,
  ...ASYNC_SUBTYPING_CLAIMS,
];

/** The ledger's claim with this id. */
export function claimById(id: string): Claim {
  const found = LEDGER.find((entry) => entry.id === id);
  if (!found)
    throw new InputError(
      `no claim has the id "${id}". The ids are: ${LEDGER.map((entry) => entry.id).join(', ')}`,
    );
  return found;
}
