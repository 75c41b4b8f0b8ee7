import type { Command } from 'commander';
import { dual, dualFormula } from '../../spec/duality';
import { readyForDuality } from '../../spec/peers';
import type { SyntaxName } from '../../spec/syntax/print';
import { printTerm } from '../../spec/syntax/print';
import { readFormula, readType } from '../../spec/syntax/read';
import { jsonOption, sourceOf, syntaxOption } from '../arguments';
import { conclude } from '../output';

export function define(command: Command): void {
  command
    .description('print the dual of a type or formula')
    .argument('<type>', 'a file, - for standard input, or the type itself')
    .option('--formula', 'the argument is a formula')
    .addOption(syntaxOption())
    .addOption(jsonOption())
    .action((argument: string, options: { formula?: boolean; syntax: SyntaxName; json?: boolean }) => {
      const source = sourceOf(argument, options.formula ? 'formula' : 'type');
      const result = options.formula
        ? dualFormula(readFormula(source))
        : dual(readyForDuality(readType(source), source.name));
      conclude(options, result, () => printTerm(result, options.syntax));
    });
}
