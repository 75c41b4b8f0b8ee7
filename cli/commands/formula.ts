import type { Command } from 'commander';
import { actionsOf } from '../../spec/alphabet';
import { withoutEquations } from '../../spec/equations';
import { InputError } from '../../spec/errors';
import { lambdaFormula } from '../../spec/lambda-characteristic';
import { enforceLimit } from '../../spec/limits';
import { nodeCount } from '../../spec/sizes';
import { printTerm } from '../../spec/syntax/print';
import { readLambdaType } from '../../spec/syntax/read';
import type { Action, Formula, SessionType } from '../../spec/terms';
import { isDirected } from '../../spec/terms';
import { jsonOption, listOf, readBinaryType, sourceOf } from '../arguments';
import type { FormulaOptions } from '../formula-options';
import { choosesFormula, chosenFormula } from '../formula-options';
import { conclude } from '../output';

interface Options extends FormulaOptions {
  readonly alphabet?: string[];
  readonly lambda?: boolean;
  readonly json?: boolean;
}

function alphabetFor(type: SessionType, given: readonly string[]): Action[] {
  if (given.some((entry) => /^[!?]?$/.test(entry)))
    throw new InputError('--alphabet: an action needs a label');
  const alphabet = new Set(
    given.flatMap((entry) => (isDirected(entry) ? [entry] : [`!${entry}`, `?${entry}`])),
  );
  const missing = actionsOf(type).find((action) => !alphabet.has(action));
  if (missing) throw new InputError(`--alphabet must hold every action of the type, but lacks ${missing}`);
  enforceLimit('nodes in one term', alphabet.size * nodeCount(type));
  return [...alphabet];
}

function formulaFrom(argument: string, options: Options): Formula {
  const source = sourceOf(argument, 'type');
  if (options.lambda)
    return lambdaFormula(readLambdaType(source), options.of === 'supertypes' ? 'top' : 'bot');
  const type = withoutEquations(readBinaryType(source, 'a characteristic formula'));
  return chosenFormula(type, options, options.alphabet && alphabetFor(type, options.alphabet));
}

export function define(command: Command): void {
  choosesFormula(command)
    .description('print the characteristic formula of a type')
    .argument('<type>', 'a file, - for standard input, or the type itself')
    .option(
      '--alphabet <actions>',
      'write [~A] out over these, such as "!a,?b"; a bare label stands for both',
      listOf(),
    )
    .option('--lambda', 'the argument is a λ-calculus type: print the repaired Λ')
    .addOption(jsonOption())
    .action((argument: string, options: Options) => {
      const formula = formulaFrom(argument, options);
      conclude(options, formula, () => printTerm(formula));
    });
}
