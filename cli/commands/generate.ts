import type { Command } from 'commander';
import { Argument } from 'commander';
import type { Family } from '../../generators/listed/growing-pairs';
import { FAMILIES, pairOfFamily } from '../../generators/listed/growing-pairs';
import { randomSeed } from '../../generators/random/seeds';
import { enforceLimit } from '../../spec/limits';
import { num } from '../../spec/sizes';
import type { SyntaxName } from '../../spec/syntax/print';
import { printTerm } from '../../spec/syntax/print';
import { jsonOption, seedOption, syntaxOption, wholeNumber } from '../arguments';
import { conclude, remark } from '../output';

export function define(command: Command): void {
  command
    .description(
      "make a type of one of the paper's families; unfolded and rings give a pair, one after the other",
    )
    .addArgument(new Argument('<family>').choices(Object.keys(FAMILIES)))
    .argument('<messages>', 'its size; a super-recursive type is the largest that fits', wholeNumber(1))
    .addOption(seedOption())
    .addOption(syntaxOption())
    .addOption(jsonOption())
    .action(
      (family: Family, size: number, options: { seed?: string; syntax: SyntaxName; json?: boolean }) => {
        const { seed = randomSeed(), syntax } = options;
        enforceLimit('nodes in one term', family === 'unfolded' ? size * size : 2 * size);
        const { left, right } = pairOfFamily(family, size, seed);
        if (!options.json && options.seed === undefined) remark(`seed ${seed}`);
        const text = (): string =>
          [...new Set([left, right])]
            .map((type) => printTerm(type, syntax))
            .join(syntax === 'equations' ? '\n\n' : '\n');
        conclude(options, { seed, family, messages: num(left), left, right }, text);
      },
    );
}
