import type { Command } from 'commander';
import { HARD_FAMILIES, measureGrowth } from '../../conformance/measure/growth';
import type { GrowthResult } from '../../conformance/measure/results';
import { CheckerClient } from '../../conformance/run/client';
import { checkSetUp } from '../../conformance/run/setup';
import { FAMILY_RELATION } from '../../generators/listed/growing-pairs';
import { growthText } from '../../reports/measurements';
import { clearProgress, showProgress } from '../../reports/progress';
import { InputError } from '../../spec/errors';
import { jsonOption, listOf } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { checkersFrom, takesChecker } from '../checker-options';
import { interruptibly } from '../interruption';
import { conclude } from '../output';

type HardFamily = keyof typeof HARD_FAMILIES;
const FAMILY_NAMES = Object.keys(HARD_FAMILIES) as HardFamily[];

interface Options extends CheckerOptions {
  readonly family?: HardFamily[];
  readonly json?: boolean;
}

async function growth(options: Options, signal: AbortSignal): Promise<void> {
  const results: GrowthResult[] = [];
  for (const checker of checkersFrom({ ...options, relation: [FAMILY_RELATION] }).checkers) {
    const client = new CheckerClient(checker, signal);
    if (!(await checkSetUp(client, FAMILY_RELATION)).supported)
      throw new InputError(`${checker.name} does not decide ${FAMILY_RELATION}`);
    for (const family of options.family ?? FAMILY_NAMES) {
      showProgress(`${family} in ${checker.name}`);
      if (!signal.aborted) results.push(await measureGrowth(client, family, HARD_FAMILIES[family], 'growth'));
    }
  }
  clearProgress();
  conclude(options, { growth: results }, () => growthText(results));
}

export function define(command: Command): void {
  takesChecker(command)
    .description('find the size at which a checker times out on hard families, and how its time grows')
    .option('--family <names>', `only these of ${FAMILY_NAMES.join(', ')}`, listOf(FAMILY_NAMES))
    .addOption(jsonOption())
    .action((options: Options) => interruptibly((signal) => growth(options, signal)));
}
