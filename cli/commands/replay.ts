import type { Command } from 'commander';
import type { TimedJudgement } from '../../conformance/run/client';
import { CheckerClient } from '../../conformance/run/client';
import { adviceOn, describeAnswer } from '../../conformance/run/judge';
import { causeInTheCall } from '../../conformance/run/other-way';
import { preparedAsOwn } from '../../conformance/run/prepared';
import { explainVerdict, pathToClash, verdictSentence } from '../../relations/operations/verdicts';
import { pairText, sentText } from '../../reports/finding';
import { LONGEST_FIELD } from '../../reports/terminal';
import { fields } from '../../reports/text';
import { times } from '../../spec/lists';
import type { Question } from '../../spec/question';
import { clipped, number } from '../../spec/syntax/wording';
import { jsonOption, wholeNumber } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { oneCheckerFrom, takesChecker } from '../checker-options';
import { asSentOption, givenQuestions, requireOptIn } from '../given-questions';
import { interruptibly } from '../interruption';
import { conclude } from '../output';

interface Options extends CheckerOptions {
  readonly repeat?: number;
  readonly asSent?: boolean;
  readonly json?: boolean;
}

/** Of more pairs than this, only the last and the first that fails are shown. */
const MOST_SHOWN = 10;

/** The judgements of the first round in which a question goes wrong, or else of the last round. */
function askUntilWrong(
  client: CheckerClient,
  questions: readonly Question[],
  rounds: number,
): Promise<TimedJudgement[]> {
  const asked = questions.map(preparedAsOwn);
  return client.withProcess(async (instance) => {
    for (let round = 1; ; round++) {
      const judgements: TimedJudgement[] = [];
      for (const question of asked) judgements.push(await instance.ask(question));
      if (round === rounds || judgements.some(({ status }) => status !== 'passed')) return judgements;
    }
  });
}

async function replay(types: string[], options: Options, signal: AbortSignal): Promise<void> {
  const checker = oneCheckerFrom(options);
  const questions = givenQuestions(types, checker, options.asSent);
  const client = new CheckerClient(checker, signal);
  const judgements = await askUntilWrong(client, questions, options.repeat ?? 1);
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
  function answerText(index: number): string {
    const [question, { status, kind, expected, actual }] = [questions[index], answers[index]];
    const details = {
      'sent as': sentText(question, checker.dialect.texts(question)),
      expected: verdictSentence(question.relation, expected),
      actual,
      why: explainVerdict(question, expected, pathToClash(question)).join('\n'),
      essential: (index === firstFailure ? cause : undefined) ?? adviceOn(judgements[index]) ?? '',
    };
    const lines = Object.entries(details).flatMap(([label, text]) =>
      text ? [[label, clipped(text, LONGEST_FIELD)] as const] : [],
    );
    return `${kind ?? (status === 'passed' ? status : 'not asked')}: ${clipped(pairText(question), 400)}\n${fields(lines)}`;
  }
  function allText(): string {
    const { length } = questions;
    if (length <= MOST_SHOWN) return times(length, answerText).join('\n\n');
    const right = answers.filter(({ status }) => status === 'passed').length;
    const shown = [...new Set([firstFailure, length - 1])].filter((index) => index >= 0);
    return [`${number(right)} of ${number(length)} pairs passed.`, ...shown.map(answerText)].join('\n\n');
  }
  const passed = answers.every(({ status }) => status === 'passed');
  conclude(options, { passed, answers }, allText, passed);
}

export function define(command: Command): void {
  takesChecker(command)
    .description(
      "ask a checker about pairs, in order and in one process; each is in the paper's order, or in the checker's templates and order",
    )
    .argument('<types...>', 'LEFT RIGHT [LEFT RIGHT …]: files, or the types themselves')
    .option('--repeat <n>', 'ask again until an answer is wrong, at most so many times', wholeNumber(1))
    .addOption(asSentOption())
    .addOption(jsonOption())
    .action((types: string[], options: Options) => interruptibly((signal) => replay(types, options, signal)));
}
