import type { Command } from 'commander';
import { autModel, mcfFormula, mcrl2Declarations, mcrl2Model } from '../../checkers/mcrl2/export';
import { toDot } from '../../reports/dot';
import { actionsOf } from '../../spec/alphabet';
import { enforceLimit } from '../../spec/limits';
import { nodeCount } from '../../spec/sizes';
import { readType } from '../../spec/syntax/read';
import type { Source } from '../../spec/syntax/source';
import type { Action, SessionType } from '../../spec/terms';
import { hasPayloads } from '../../spec/traversal';
import { choice, readBinaryType, sourcesOf } from '../arguments';
import type { FormulaOptions } from '../formula-options';
import { choosesFormula, chosenFormula } from '../formula-options';
import { print, remark } from '../output';

const FORMATS: Record<string, (type: SessionType, alphabet: Action[], options: FormulaOptions) => string> = {
  mcrl2: mcrl2Model,
  aut: autModel,
  actions: (_, alphabet) => mcrl2Declarations(alphabet),
  mcf: (type, _, options) => mcfFormula(chosenFormula(type, options)),
  dot: (type) => toDot(type),
};

/** These hold a line of text for each state. */
const STATE_BY_STATE = ['mcrl2', 'aut', 'dot'];
const WITHOUT_PAYLOADS = ['aut', 'mcrl2'];
const WITH_ROLES = ['aut', 'dot'];

export function define(command: Command): void {
  choosesFormula(command)
    .description('print a type as an mCRL2 model or formula, or as a Graphviz graph')
    .argument('<type>', 'a file, - for standard input, or the type itself')
    .argument('[other]', 'the type that it will be checked against, whose actions a model must declare too')
    .addOption(
      choice(
        '--format <format>',
        'actions are the declarations that an .aut model needs',
        Object.keys(FORMATS),
      ).makeOptionMandatory(),
    )
    .action((first: string, second: string | undefined, options: FormulaOptions & { format: string }) => {
      const read = (source: Source): SessionType =>
        WITH_ROLES.includes(options.format)
          ? readType(source)
          : readBinaryType(source, `the format ${options.format}`);
      const types = sourcesOf(first, second).flatMap((source) => (source ? [read(source)] : []));
      if (STATE_BY_STATE.includes(options.format))
        enforceLimit('nodes in an exported graph or model', nodeCount(types[0]));
      if (WITHOUT_PAYLOADS.includes(options.format) && hasPayloads(types[0]))
        remark(`The format ${options.format} has no payloads, so they are left out.`);
      print(FORMATS[options.format](types[0], actionsOf(...types), options));
    });
}
