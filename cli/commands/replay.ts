import type { Command } from 'commander';
import { CheckerClient } from '../../conformance/run/client';
import { adviceOn, describeAnswer } from '../../conformance/run/judge';
import { causeInTheCall } from '../../conformance/run/other-way';
import { preparedAsOwn } from '../../conformance/run/prepared';
import { explainVerdict, pathToClash, verdictSentence } from '../../relations/operations/verdicts';
import { pairText } from '../../reports/finding';
import { fields } from '../../reports/text';
import { clipped } from '../../spec/syntax/wording';
import { jsonOption } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { oneCheckerFrom, takesChecker } from '../checker-options';
import { asSentOption, givenQuestions, requireOptIn } from '../given-questions';
import { interruptibly } from '../interruption';
import { conclude } from '../output';

async function replay(
  types: string[],
  options: CheckerOptions & { json?: boolean; asSent?: boolean },
  signal: AbortSignal,
): Promise<void> {
  const checker = oneCheckerFrom(options);
  const questions = givenQuestions(types, checker, options.asSent);
  const client = new CheckerClient(checker, signal);
  const judgements = await client.askPrepared(questions.map(preparedAsOwn));
  judgements.forEach(({ status }, index) => status === 'failed' && requireOptIn(questions[index], checker));
  const answers = judgements.map(({ status, kind, expected, answer }) => ({
    status,
    kind: status === 'failed' ? kind : undefined,
    expected,
    actual: describeAnswer(answer),
  }));
  const firstFailure = judgements.findIndex(({ status }) => status === 'failed');
  const cause =
    firstFailure < 0 ? undefined : await causeInTheCall(client, questions.slice(0, firstFailure + 1));
  const shown = answers.map(({ status, kind, expected, actual }, index) => {
    const question = questions[index];
    const advice = (index === firstFailure ? cause : undefined) ?? adviceOn(judgements[index]);
    const lines = fields([
      ['expected', verdictSentence(question.relation, expected)],
      ['actual', actual],
      ['why', explainVerdict(question, expected, pathToClash(question)).join('\n')],
      ...(advice ? [['essential', advice] as const] : []),
    ]);
    return `${kind ?? (status === 'passed' ? status : 'not asked')}: ${clipped(pairText(question), 400)}\n${lines}`;
  });
  const passed = answers.every(({ status }) => status === 'passed');
  conclude(options, { passed, answers }, () => shown.join('\n\n'), passed);
}

export function define(command: Command): void {
  takesChecker(command)
    .description(
      "ask a checker about pairs, in order and in one process; each is in the paper's order, or in the checker's templates and order",
    )
    .argument('<types...>', 'LEFT RIGHT [LEFT RIGHT …]: files, or the types themselves')
    .addOption(asSentOption())
    .addOption(jsonOption())
    .action((types: string[], options: CheckerOptions) =>
      interruptibly((signal) => replay(types, options, signal)),
    );
}
