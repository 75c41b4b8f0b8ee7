import type { Command } from 'commander';
import { Examiner } from '../../conformance/examiner';
import { describeAnswer } from '../../conformance/judge';
import { pathToClash } from '../../conformance/triage/structure';
import { truthOf } from '../../properties/truth';
import { explainVerdict, verdictSentence } from '../../reports/explain';
import { pairText } from '../../reports/finding';
import { clipped, fields } from '../../reports/text';
import { jsonOption } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { oneCheckerFrom, takesChecker } from '../checker-options';
import { givenQuestions } from '../given-questions';
import { interruptibly } from '../interruption';
import { conclude } from '../output';

async function replay(
  types: string[],
  options: CheckerOptions & { json?: boolean },
  signal: AbortSignal,
): Promise<void> {
  const subject = oneCheckerFrom(options);
  const questions = givenQuestions(types, subject);
  const outcomes = await new Examiner(subject, signal).inSequence(questions);
  const answers = outcomes.map(({ status, kind, answer }, index) => ({
    ...{ status, kind, expected: truthOf(questions[index]), actual: describeAnswer(answer) },
  }));
  const shown = answers.map(({ status, kind, expected, actual }, index) => {
    const question = questions[index];
    const lines = fields([
      ['expected', verdictSentence(question.relation, expected)],
      ['actual', actual],
      ['why', explainVerdict(question, expected, pathToClash(question)).join('\n')],
    ]);
    return `${kind ?? status}: ${clipped(pairText(question), 400)}\n${lines}`;
  });
  const passed = answers.every(({ kind }) => !kind);
  conclude(options, { passed, answers }, () => shown.join('\n\n'), passed);
}

export function define(command: Command): void {
  takesChecker(command)
    .description(
      "ask a checker about pairs, in order and in one process; pairs are in the paper's orientation",
    )
    .argument('<types...>', 'LEFT RIGHT [LEFT RIGHT …]: files, or the types themselves')
    .addOption(jsonOption())
    .action((types: string[], options: CheckerOptions) =>
      interruptibly((signal) => replay(types, options, signal)),
    );
}
