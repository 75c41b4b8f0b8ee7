/** Checkers with two faults, made of two mutants, to see whether findings tell the faults apart. */
import { MUTANTS } from '../../checkers/mutants';
import { seededRandom } from '../../generators/random/seeds';
import { checkerNamed } from '../../relations/operations/checkers';
import { truthOf } from '../../relations/operations/verdicts';
import type { CheckerUnderTest } from '../checker-under-test';
import { checkerUnderTest } from '../checker-under-test';
import type { CheckerConfig } from '../config';
import type { Transport } from '../connect/connection';
import { inProcessTransport } from '../connect/in-process';
import { questionsOf } from '../findings/write-up';
import type { Finding } from '../results';
import { CheckerClient } from '../run/client';

/** Stands between the names of two mutants. */
const AND = '+';

export const mutantsIn = (name: string): string[] => name.split(AND);

/** So many different pairs, or all that there are, each of two of these mutants that can be asked the same questions. */
export function randomPairs(names: readonly string[], count: number, seed: string): string[] {
  const mutants = MUTANTS.filter(({ name }) => names.includes(name));
  const all = mutants.flatMap((one, index) =>
    mutants
      .slice(index + 1)
      .filter(({ relations: [relation] }) => relation === one.relations[0])
      .filter(({ showsWith }) => !showsWith || !one.showsWith || showsWith === one.showsWith)
      .map((other) => one.name + AND + other.name),
  );
  return seededRandom(seed).shuffle(all).slice(0, count);
}

/** It goes wrong wherever either does. `wrongAlone` gets each of the two that does so where the other is right. */
const withBothFaults = (one: Transport, other: Transport, wrongAlone: Set<Transport>): Transport => ({
  ...one,
  connect() {
    const [first, second] = [one.connect(), other.connect()];
    return {
      get asked() {
        return first.asked;
      },
      close: () => [first, second].forEach((connection) => connection.close()),
      async ask(asked, waitMs) {
        const [answer, otherAnswer] = [await first.ask(asked, waitMs), await second.ask(asked, waitMs)];
        const truth = truthOf(asked.question);
        const [isRight, isOtherRight] = [answer, otherAnswer].map(
          (given) => given.type === 'verdict' && given.result === truth,
        );
        if (isRight !== isOtherRight) wrongAlone.add(isRight ? other : one);
        return isRight ? otherAnswer : answer;
      },
    };
  },
});

/** The mutant of this name, or the checker with the faults of both that it names. It gets the features that either needs. */
export function faultyChecker(name: string, wrongAlone = new Set<Transport>()): CheckerUnderTest {
  const [one, other] = mutantsIn(name).map((builtin) => checkerUnderTest({ builtin }));
  if (!other) return one;
  const config: CheckerConfig = {
    name,
    with: [...new Set([...one.optedIn, ...other.optedIn])],
    variance: one.variance ?? other.variance,
    syntax: one.dialect.takesEquations || other.dialect.takesEquations ? 'equations' : undefined,
  };
  const [first, second] = [one, other].map(({ name: builtin }) => checkerUnderTest({ ...config, builtin }));
  return { ...first, transport: withBothFaults(first.transport, second.transport, wrongAlone) };
}

/** The mutants among those of a checker that go wrong on a finding's questions by themselves. */
export async function faultsShownBy(finding: Finding, checker: CheckerUnderTest): Promise<string[]> {
  const questions = questionsOf(finding);
  const shown: string[] = [];
  for (const builtin of mutantsIn(checker.name)) {
    const transport = inProcessTransport(checkerNamed(builtin), checker.dialect, true);
    const { status } = await new CheckerClient({ ...checker, transport }).askLast(questions);
    if (status === 'failed') shown.push(builtin);
  }
  return shown;
}
