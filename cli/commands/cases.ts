import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import type { Command } from 'commander';
import { casesFor } from '../../conformance/run/cases';
import { CheckerClient } from '../../conformance/run/client';
import { plansFor } from '../../conformance/run/plan';
import { featuresOf } from '../../relations/operations/features';
import { truthOf } from '../../relations/operations/verdicts';
import { InputError } from '../../spec/errors';
import type { CheckerOptions } from '../checker-options';
import { checkersFrom, namesChecker, takesChecker } from '../checker-options';
import { isRead, printJson, remark } from '../output';
import type { SelectionOptions } from '../selection-options';
import { selectionFrom, selectsCases } from '../selection-options';

async function printCases(options: CheckerOptions & SelectionOptions): Promise<void> {
  // The checker is never started: it only settles the syntax and the features.
  const config = checkersFrom(
    namesChecker(options) || options.checker ? options : { ...options, serve: 'any' },
  );
  if (config.checkers.length > 1) throw new InputError('choose one checker of the config with --checker');
  const [checker] = config.checkers;
  const selection = selectionFrom(options, config);
  const plans = plansFor([checker], selection);
  remark(`seed ${selection.seed}`);
  const client = new CheckerClient(checker);
  for (const plan of plans) {
    for (const { id, tags, questions } of casesFor(plan.selection, plan.relation, checker)) {
      for (const question of questions.flatMap((candidate) => client.admit(candidate) ?? [])) {
        const sides = checker.dialect.values(question);
        printJson({
          id,
          ...question,
          ...sides,
          expected: truthOf(question),
          features: featuresOf(question),
          tags,
        });
      }
      await (process.stdout.writableNeedDrain
        ? once(process.stdout, 'drain').catch(() => undefined)
        : setImmediate());
      if (!isRead()) return;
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
