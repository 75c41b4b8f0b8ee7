import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Command } from 'commander';
import { casesFor } from '../../conformance/run/cases';
import { CheckerClient } from '../../conformance/run/client';
import { plansFor, seedsOf, unaskableCases } from '../../conformance/run/plan';
import { loadBaseline } from '../../conformance/stored/baseline';
import { featuresOf } from '../../relations/operations/features';
import { truthOf } from '../../relations/operations/verdicts';
import { InputError } from '../../spec/errors';
import type { CheckerOptions } from '../checker-options';
import { checkersFrom, hasChecker, takesCheckerOrNone } from '../checker-options';
import { isRead, printJson, remark } from '../output';
import type { SelectionOptions } from '../selection-options';
import { selectionFrom, selectsCases } from '../selection-options';

async function printCases(options: CheckerOptions & SelectionOptions): Promise<void> {
  // The checker is never started: it only settles the syntax and the features.
  const config = checkersFrom(hasChecker(options) ? options : { ...options, serve: 'any' });
  if (config.checkers.length > 1) throw new InputError('choose one checker of the config with --checker');
  const [checker] = config.checkers;
  // A baseline gives the seed and the number of cases.
  const baseline =
    config.baseline && existsSync(config.baseline) ? loadBaseline(config.baseline, []) : undefined;
  const selection = selectionFrom(options, config, baseline !== undefined);
  const plans = plansFor([checker], selection, baseline);
  remark(`seed ${seedsOf(plans)}`);
  for (const { id, detail } of unaskableCases(checker, selection)) remark(`left out: ${id}: ${detail}`);
  const client = new CheckerClient(checker);
  for (const plan of plans) {
    for (const { id, family, variant, tags, questions } of casesFor(plan.selection, plan.relation, checker)) {
      for (const question of questions.flatMap((candidate) => client.admit(candidate) ?? [])) {
        const sides = checker.dialect.values(question);
        printJson({
          id,
          ...question,
          ...sides,
          expected: truthOf(question),
          features: featuresOf(question),
          tags,
          family,
          variant,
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
  selectsCases(takesCheckerOrNone(command))
    .description(
      'print the cases that "test" would ask with these options, and their verdicts, as JSON lines',
    )
    .action(printCases);
}
