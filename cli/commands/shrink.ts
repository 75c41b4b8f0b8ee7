import { join } from 'node:path';
import type { Command } from 'commander';
import { Examiner } from '../../conformance/examiner';
import { describeAnswer } from '../../conformance/judge';
import { shrinkPair } from '../../conformance/shrink-pair';
import { smokeTest } from '../../conformance/smoke';
import { DEFAULT_SHRINK_SECONDS } from '../../conformance/triage/lab';
import { writeText } from '../../corpus/documents';
import { bugReport } from '../../reports/markdown';
import { findingText } from '../../reports/terminal';
import { jsonOption, wholeNumber } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { oneCheckerFrom, takesChecker } from '../checker-options';
import { givenQuestions } from '../given-questions';
import { interruptibly } from '../interruption';
import { conclude, remark } from '../output';
import { prepareFolder } from '../write-reports';

interface Options extends CheckerOptions {
  readonly shrinkSeconds: number;
  readonly out?: string;
  readonly json?: boolean;
}

async function shrink(types: string[], options: Options, signal: AbortSignal): Promise<void> {
  const subject = oneCheckerFrom(options);
  const [question] = givenQuestions(types, subject);
  prepareFolder(options.out);
  const examiner = new Examiner(subject, signal);
  await smokeTest(examiner, question.relation);
  const result = await shrinkPair(examiner, question, options.shrinkSeconds);
  if ('status' in result) {
    const verdict =
      result.status === 'passed' ? 'which is right' : 'which does not count as a fault on this pair';
    return conclude(
      options,
      { findings: [] },
      () => `nothing to shrink: ${subject.name} ${describeAnswer(result.answer)}, ${verdict}`,
    );
  }
  conclude(options, { findings: [result] }, () => findingText(result), false);
  if (options.out === undefined) return;
  const path = join(options.out, `finding-${result.id}.md`);
  writeText(path, bugReport(result));
  remark(`Wrote ${path}`);
}

export function define(command: Command): void {
  takesChecker(command)
    .description(
      "shrink a pair that a checker gets wrong; give it in a built-in syntax and the paper's orientation",
    )
    .argument('<left>', 'a file, - for standard input, or the type itself')
    .argument('[right]')
    .option(
      '--shrink-seconds <n>',
      'the most time for one round of shrinking',
      wholeNumber(0),
      2 * DEFAULT_SHRINK_SECONDS,
    )
    .option('--out <dir>', 'write the bug report to this folder')
    .addOption(jsonOption())
    .action((left: string, right: string | undefined, options: Options) =>
      interruptibly((signal) => shrink(right === undefined ? [left] : [left, right], options, signal)),
    );
}
