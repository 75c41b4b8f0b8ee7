/** The JSON of `sessioncheck growth` and `sessioncheck mutants`. */
import type { Finding } from '../results';

export interface Timing {
  readonly messages: number;
  /** Absent if the checker gave no verdict. */
  readonly ms?: number;
  readonly problem?: string;
}

export interface GrowthResult {
  readonly checker: string;
  readonly family: string;
  readonly timings: readonly Timing[];
  /** The number of messages at which it ran out of time or gave up. */
  readonly gaveOutAt?: number;
  /** Time grows like messages to this power, over the last sizes; absent if it stayed too short to tell. */
  readonly exponent?: number;
}

export interface MutantFinding extends Pick<Finding, 'kind' | 'cause'> {
  /** The mutants that go wrong on its pair. */
  readonly faults: readonly string[];
}

export interface MutantResult {
  /** Of one mutant, or of two with a + between them. */
  readonly name: string;
  readonly seeds: number;
  readonly killed: number;
  /** How many mutants it is made of. */
  readonly faults: number;
  /** For two mutants: one of them was never wrong where the other was right, so no answer showed a second fault. */
  readonly isOneFault?: boolean;
  /** For whole runs: the causes of the findings on each seed. */
  readonly causes?: readonly (readonly string[])[];
  /** For whole runs: the findings on each seed. */
  readonly findings?: readonly (readonly MutantFinding[])[];
  /** The place of the first failing case. `bySeed` has it for each seed that killed, in ascending order. */
  readonly casesToKill?: {
    readonly median: number;
    readonly most: number;
    readonly bySeed: readonly number[];
  };
  /** The cases in each of its runs. */
  readonly runs: number;
  /** Messages in the shrunk pair. `nearLeast` counts the runs within 2 of the least. */
  readonly shrunk?: {
    readonly least: number;
    readonly most: number;
    readonly nearLeast: number;
    readonly distinct: number;
    /** The runs that ended at the commonest pair. */
    readonly commonest: number;
  };
}
