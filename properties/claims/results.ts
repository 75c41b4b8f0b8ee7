/** What testing a claim came to. This is the JSON of `sessioncheck claims`. */
import type { Step } from '../../spec/certificate';
import type { Question } from '../../spec/question';

/** What the property made of a witness: a case whose verdicts are known beforehand. */
export interface WitnessResult {
  readonly values: object;
  /** The known verdict of each side of the statement. */
  readonly expected: readonly boolean[];
  readonly actual: readonly boolean[];
  readonly ok: boolean;
}

/** What testing one claim came to. */
export interface ClaimResult {
  readonly id: string;
  readonly place?: string;
  readonly statement: string;
  readonly note?: string;
  readonly expected: 'holds' | 'refuted';
  /** `holds` means that no case that was tried refutes it. */
  readonly status: 'holds' | 'refuted';
  /** The theorem in `proofs/Theorems.v` that proves the claim or, if it is expected to be refuted, its negation. */
  readonly proof?: string;
  /** The status and the witnesses' verdicts are as expected, every implementation agreed, and the claim was not nearly vacuous. */
  readonly ok: boolean;
  readonly problem?: string;
  readonly cases: number;
  /** Cases were listed in order of size, up to `size` nodes in all. */
  readonly exhaustive: { readonly size: number; readonly cases: number };
  /** Listed cases past that size, with loops on both sides. */
  readonly larger: number;
  readonly random: number;
  /** The cases that met the premise: all of them, if there is none. */
  readonly premiseHeld: number;
  readonly verdicts: { readonly yes: number; readonly no: number };
  readonly implementations: readonly string[];
  /** The claim's variables: types and formulae as JSON. */
  readonly counterexample?: object;
  /** The counterexample came from the listing, so nothing in the listing is smaller. */
  readonly smallest?: boolean;
  /** What each side of the statement says. */
  readonly sideNames?: readonly string[];
  readonly witnesses?: readonly WitnessResult[];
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
