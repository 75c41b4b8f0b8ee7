import type { Command } from 'commander';
import { dual, dualFormula } from '../../spec/duality';
import { InputError } from '../../spec/errors';
import { asBinary } from '../../spec/peers';
import type { SyntaxName } from '../../spec/syntax/print';
import { printTerm } from '../../spec/syntax/print';
import { readFormula, readType } from '../../spec/syntax/read';
import type { Source } from '../../spec/syntax/source';
import type { SessionType } from '../../spec/terms';
import { jsonOption, sourceOf, syntaxOption } from '../arguments';
import { conclude } from '../output';

/** A type does not say what its own role is called, so the dual names none. */
function dualOf(source: Source): SessionType {
  const { term, problem } = asBinary(readType(source), 'duality');
  if (problem) throw new InputError(`${source.name}: ${problem}`);
  return dual(term);
}

export function define(command: Command): void {
  command
    .description('print the dual of a type or formula')
    .argument('<type>', 'a file, - for standard input, or the type itself')
    .option('--formula', 'the argument is a formula')
    .addOption(syntaxOption())
    .addOption(jsonOption())
    .action((argument: string, options: { formula?: boolean; syntax: SyntaxName; json?: boolean }) => {
      const source = sourceOf(argument, options.formula ? 'formula' : 'type');
      const result = options.formula ? dualFormula(readFormula(source)) : dualOf(source);
      conclude(options, result, () => printTerm(result, options.syntax));
    });
}
