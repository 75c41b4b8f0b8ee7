import { join } from 'node:path';
import type { Command } from 'commander';
import { CheckerClient } from '../../conformance/run/client';
import { describeAnswer } from '../../conformance/run/judge';
import { checkSetUp } from '../../conformance/run/setup';
import { DEFAULT_SHRINK_SECONDS, usualShrinkSeconds } from '../../conformance/run/time-limit';
import { shrinkPair } from '../../conformance/shrink-pair';
import { questionIn } from '../../reports/finding';
import { findingText } from '../../reports/terminal';
import { InputError } from '../../spec/errors';
import { jsonOption, wholeNumber } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { oneCheckerFrom, takesChecker } from '../checker-options';
import { asSentOption, givenQuestions, requireOptIn } from '../given-questions';
import { interruptibly } from '../interruption';
import { conclude, remark } from '../output';
import { prepareFolder, writeBugReport } from '../write-reports';

interface Options extends CheckerOptions {
  readonly shrinkSeconds?: number;
  readonly asSent?: boolean;
  readonly out?: string;
  readonly json?: boolean;
}

/** Shrinking holds several versions of the pair at once. */
const SHARE_OF_THE_LIMIT = 0.2;

/** The user waits for this one pair, so it gets more time than a failure of a run. */
const TIME_FACTOR = 4;

async function shrink(types: string[], options: Options, signal: AbortSignal): Promise<void> {
  const checker = oneCheckerFrom(options);
  const [question] = givenQuestions(types, checker, options.asSent, SHARE_OF_THE_LIMIT);
  prepareFolder(options.out);
  const speed = await checkSetUp(new CheckerClient(checker, signal), question.relation);
  const { shrinkSeconds = TIME_FACTOR * usualShrinkSeconds(speed) } = options;
  const result = await shrinkPair(new CheckerClient(checker, signal, speed), question, shrinkSeconds);
  if ('status' in result) {
    const said = `${checker.name} ${describeAnswer(result.answer)}`;
    if (result.status !== 'passed')
      throw new InputError(`${said}; give it the types as files, with {leftFile} and {rightFile}`);
    return conclude(options, { findings: [] }, () => `nothing to shrink: ${said}, which is right`);
  }
  requireOptIn(questionIn(result), checker);
  conclude(options, { findings: [result] }, () => findingText(result), false);
  if (options.out === undefined) return;
  writeBugReport(options.out, result);
  remark(`Wrote ${join(options.out, `finding-${result.id}.md`)}`);
}

export function define(command: Command): void {
  takesChecker(command)
    .description(
      "shrink a pair that a checker gets wrong; give it in the paper's order, or in the checker's templates and order",
    )
    .argument('<left>', 'a file, - for standard input, or the type itself')
    .argument('[right]')
    .option(
      '--shrink-seconds <n>',
      `the most time for shrinking (default: ${TIME_FACTOR * DEFAULT_SHRINK_SECONDS}, or more if the checker is slow to start)`,
      wholeNumber(0),
    )
    .option('--out <dir>', 'write the bug report to this folder')
    .addOption(asSentOption())
    .addOption(jsonOption())
    .action((left: string, right: string | undefined, options: Options) =>
      interruptibly((signal) => shrink(right === undefined ? [left] : [left, right], options, signal)),
    );
}
