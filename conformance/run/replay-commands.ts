/** Shell commands that ask a checker again. */
import type { Question } from '../../spec/question';
import { printTerm } from '../../spec/syntax/print';
import type { CheckerUnderTest } from '../checker-under-test';
import { shellCommand } from '../connect/command-line';
import type { Finding } from '../results';
import type { RelationPlan } from './plan';

/** For a failure that never came again. */
const USUAL_REPEATS = 10_000;

/** With `repeat`, the commands ask so often, for an answer that varies. Both are empty for a function of this process. */
export function commandsFor(
  { flags, transport }: CheckerUnderTest,
  questions: readonly Question[],
  repeat?: number,
): Pick<Finding, 'replay' | 'reproduce'> {
  const times = repeat === Infinity ? USUAL_REPEATS : repeat;
  const options = [...flags, ...(times ? ['--repeat', `${times}`] : []), '--relation', questions[0].relation];
  const types = questions.flatMap(({ left, right }) => [printTerm(left), printTerm(right)]);
  const replay = flags.length > 0 ? shellCommand(['sessioncheck', 'replay', ...options, ...types]) : '';
  const once = transport.reproduction(questions);
  return {
    replay,
    reproduce:
      once && times ? `for run in $(seq ${times}); do ${once}; done | sort | uniq -c` : (once ?? replay),
  };
}

/** A command that asks the same generated cases again, or undefined if the checker exists only in this process. */
export function rerunCommand(
  { checker, relation, selection }: RelationPlan,
  jobs: number,
): string | undefined {
  const { flags, declared } = checker;
  const settings = {
    relation,
    without: declared.without.join() || undefined,
    'max-size': declared.maxSize,
    seed: selection.seed,
    runs: selection.runs,
    jobs,
  };
  const more = Object.entries(settings).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}`, `${value}`],
  );
  return flags.length > 0 ? shellCommand(['sessioncheck', 'test', ...flags, ...more]) : undefined;
}
