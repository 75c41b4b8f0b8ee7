import { once } from 'node:events';
import type { Command } from 'commander';
import { casesFor } from '../../conformance/cases';
import { Examiner } from '../../conformance/examiner';
import { audienceOf, checkFilters, selectionFor } from '../../conformance/run';
import { featuresOf } from '../../properties/features';
import { truthOf } from '../../properties/truth';
import { InputError } from '../../spec/errors';
import type { CheckerOptions } from '../checker-options';
import { checkersFrom, namesChecker, takesChecker } from '../checker-options';
import { printJson, remark } from '../output';
import type { SelectionOptions } from '../selection-options';
import { selectionFrom, selectsCases } from '../selection-options';

async function printCases(options: CheckerOptions & SelectionOptions): Promise<void> {
  // The checker is never started: it only settles the syntax and the features.
  const config = checkersFrom(
    namesChecker(options) || options.checker ? options : { ...options, serve: 'any' },
  );
  if (config.subjects.length > 1) throw new InputError('choose one checker of the config with --checker');
  const [subject] = config.subjects;
  const { dialect } = subject;
  const selection = selectionFrom(options, config);
  checkFilters([subject], selection);
  remark(`seed ${selection.seed}`);
  const examiner = new Examiner(subject);
  for (const relation of subject.relations) {
    for (const { id, tags, questions } of casesFor(
      selectionFor(subject, relation, selection),
      relation,
      audienceOf(subject),
    )) {
      for (const question of questions.flatMap((own) => examiner.admit(own) ?? [])) {
        const sides = dialect.values(question);
        printJson({
          id,
          ...question,
          ...sides,
          expected: truthOf(question),
          features: featuresOf(question),
          tags,
        });
      }
      if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
    }
  }
}

export function define(command: Command): void {
  selectsCases(takesChecker(command))
    .description(
      'print the cases that "test" would ask with these options, and their verdicts, as JSON lines',
    )
    .action(printCases);
}
