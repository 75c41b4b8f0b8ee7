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

/** How many of a claim's questions one implementation decided. */
export interface AnswerCounts {
  readonly implementation: string;
  readonly asked: number;
  readonly decided: number;
}

/** A question that an implementation gets wrong. It is a fault of that implementation, and refutes no claim. */
export interface Disagreement {
  readonly implementation: string;
  readonly question: Question;
  readonly expected: boolean;
  /** What an outside checker did, in words. */
  readonly actual?: string;
}

/** What testing one claim came to. */
export interface ClaimResult {
  readonly id: string;
  readonly place?: string;
  readonly statement: string;
  readonly note?: string;
  readonly expected: 'holds' | 'refuted';
  /** By the oracles alone. `holds` means that no case that was tried refutes it. */
  readonly status: 'holds' | 'refuted';
  /** The theorem in `proofs/Theorems.v` that proves the claim or, if it is expected to be refuted, its negation. */
  readonly proof?: string;
  /** The status and the witnesses' verdicts are as expected, every implementation agreed and decided enough, and the claim was not nearly vacuous. */
  readonly ok: boolean;
  /** `inconclusive` if the only problem is that an implementation decided too little. */
  readonly outcome: 'passed' | 'failed' | 'inconclusive';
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
  /** Those that gave a verdict. */
  readonly implementations: readonly string[];
  /** For each implementation that was asked anything. */
  readonly answers: readonly AnswerCounts[];
  /** The claim's variables: types and formulae as JSON. */
  readonly counterexample?: object;
  /** The counterexample came from the listing, so nothing in the listing is smaller. */
  readonly smallest?: boolean;
  /** The counterexample is one of the witnesses, and the search found no other. */
  readonly isWitness?: boolean;
  /** What each side of the statement says. */
  readonly sideNames?: readonly string[];
  readonly witnesses?: readonly WitnessResult[];
  /** A relation that the claim asked of the counterexample's `left` and `right`, and the path on which it fails. */
  readonly clash?: { readonly question: Question; readonly path: readonly Step[] };
  /** The first of `disagreements`. */
  readonly disagreement?: Disagreement;
  /** One for each implementation that was wrong. */
  readonly disagreements?: readonly Disagreement[];
}

export interface ClaimsReport {
  readonly seed: string;
  readonly claims: readonly ClaimResult[];
  /** Present after Ctrl-C. The claims that had not been finished are missing. */
  readonly interrupted?: boolean;
  /** The user's checkers that gave no verdict in any of these claims. */
  readonly untested?: readonly string[];
}
