/** The options that choose a characteristic formula. */
import type { Command } from 'commander';
import { characteristicFormula, withDummyFixpoints } from '../spec/characteristic';
import { InputError } from '../spec/errors';
import type { Action, Formula, SessionType } from '../spec/terms';
import { hasPayloads } from '../spec/traversal';
import { choice } from './arguments';

export interface FormulaOptions {
  readonly of: 'supertypes' | 'subtypes';
  readonly dummyFixpoints?: boolean;
}

export function choosesFormula(command: Command): Command {
  return command
    .addOption(
      choice('--of <which>', 'what satisfies the formula: F(T, ⊕) or F(T, &)', [
        'supertypes',
        'subtypes',
      ]).default('supertypes'),
    )
    .option('--dummy-fixpoints', 'put an unused fixpoint after each modality');
}

export function chosenFormula(
  type: SessionType,
  options: FormulaOptions,
  alphabet?: readonly Action[],
): Formula {
  if (hasPayloads(type))
    throw new InputError('a characteristic formula does not speak of payloads, and this type has some');
  const formula = characteristicFormula(type, options.of === 'supertypes' ? 'send' : 'receive', alphabet);
  return options.dummyFixpoints ? withDummyFixpoints(formula) : formula;
}
