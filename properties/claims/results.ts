/** What testing a claim came to. This is the JSON of `sessioncheck claims`. */
import type { Step } from '../../spec/certificate';
import type { Question } from '../../spec/question';

/** What testing one claim came to. */
export interface ClaimResult {
  readonly id: string;
  readonly place?: string;
  readonly statement: string;
  readonly note?: string;
  readonly expected: 'holds' | 'refuted';
  /** `holds` means that no case that was tried refutes it. */
  readonly status: 'holds' | 'refuted';
  /** The status is the expected one, every implementation agreed, and the claim was not nearly vacuous. */
  readonly ok: boolean;
  readonly problem?: string;
  readonly cases: number;
  /** Cases were listed in order of size, up to `size` nodes in all. */
  readonly exhaustive: { readonly size: number; readonly cases: number };
  readonly random: number;
  /** The cases that met the premise: all of them, if there is none. */
  readonly premiseHeld: number;
  readonly verdicts: { readonly yes: number; readonly no: number };
  readonly implementations: readonly string[];
  /** The claim's variables: types and formulae as JSON. */
  readonly counterexample?: object;
  /** The counterexample came from the listing, so nothing in the listing is smaller. */
  readonly smallest?: boolean;
  /** A relation that the claim asked of the counterexample's `left` and `right`, and the path on which it fails. */
  readonly clash?: { readonly question: Question; readonly path: readonly Step[] };
  readonly disagreement?: {
    readonly implementation: string;
    readonly question: Question;
    readonly expected: boolean;
  };
}

export interface ClaimsReport {
  readonly seed: string;
  readonly claims: readonly ClaimResult[];
}
