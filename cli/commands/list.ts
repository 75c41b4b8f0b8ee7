import type { Command } from 'commander';
import { MUTANTS } from '../../checkers/mutants';
import { FEATURES } from '../../generators/features';
import { ALL_CHECKERS } from '../../relations/operations/checkers';
import { table } from '../../reports/text';
import { jsonOption } from '../arguments';
import { conclude } from '../output';

export function define(command: Command): void {
  command
    .description('list the built-in checkers, the faulty ones, and the features')
    .addOption(jsonOption())
    .action((options: { json?: boolean }) => {
      const checkers = ALL_CHECKERS.map((checker) => {
        const { name, description, relations } = checker;
        return {
          name,
          description,
          relations,
          faulty: MUTANTS.includes(checker),
          unavailable: checker.unavailable?.(),
        };
      });
      const rows = (wanted: boolean): string[][] =>
        checkers
          .filter(({ faulty }) => faulty === wanted)
          .map(({ name, description, unavailable }) => [
            name,
            unavailable ? `unavailable: ${unavailable}` : description,
          ]);
      const text = (): string =>
        [
          table(['checker', 'method'], rows(false)),
          table(['faulty on purpose', 'fault'], rows(true)),
          table(['feature', 'meaning'], Object.entries(FEATURES)),
        ].join('\n\n');
      conclude(options, { checkers, features: FEATURES }, text);
    });
}
