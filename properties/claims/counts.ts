import type { CaseOutcome } from './claim';

/** Below these shares, a claim has hardly been put to the test. */
const VACUITY = { premise: 0.02, verdict: 0.01 };

/** How the cases of a claim came out. */
export class ClaimCounts {
  cases = 0;
  premiseHeld = 0;
  readonly verdicts = { yes: 0, no: 0 };

  add({ premise = true, verdict }: CaseOutcome): void {
    this.cases++;
    if (premise) this.premiseHeld++;
    if (verdict !== undefined) this.verdicts[verdict ? 'yes' : 'no']++;
  }

  vacuity(): string | undefined {
    const { yes, no } = this.verdicts;
    if (this.premiseHeld <= VACUITY.premise * this.cases)
      return `nearly vacuous: the premise held in ${this.premiseHeld} of ${this.cases} cases`;
    if (Math.min(yes, no) < VACUITY.verdict * (yes + no))
      return `nearly vacuous: the verdicts split ${yes} to ${no}`;
    return undefined;
  }
}
