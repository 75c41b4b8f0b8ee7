import type { Command } from 'commander';
import { Option } from 'commander';
import { MUTANTS } from '../../checkers/mutants';
import { MUTANT_TASK } from '../../conformance/measure/kill-rates';
import { randomPairs } from '../../conformance/measure/mutant-pairs';
import { randomSeed } from '../../generators/random/seeds';
import { mutantsText } from '../../reports/measurements';
import { InputError } from '../../spec/errors';
import { times } from '../../spec/lists';
import { jobsOption, jsonOption, seedOption, wholeNumber } from '../arguments';
import { conclude } from '../output';
import { inWorkers } from '../workers';

interface Options {
  readonly seed?: string;
  readonly seeds: number;
  readonly runs?: number;
  readonly wholeRuns?: boolean;
  readonly pairs?: number;
  readonly shrink: boolean;
  readonly exec?: boolean;
  readonly jobs?: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description('measure the generators and the shrinker on the faulty checkers, with the corpus off')
    .argument('[names...]', 'only these mutants')
    .option('--seeds <n>', 'how many seeds to derive from --seed', wholeNumber(1, 10_000), 20)
    .addOption(seedOption())
    .option('--runs <n>', 'cases a run (default: as for test)', wholeNumber(1))
    .option('--exec', 'ask the cases of test --exec, and leave out the mutants that need earlier questions')
    .option('--whole-runs', 'go on past the first finding, and count the findings')
    .addOption(
      new Option(
        '--pairs <n>',
        'whole runs on so many random pairs of the mutants, each as one checker with two faults',
      )
        .argParser(wholeNumber(1))
        .implies({ wholeRuns: true }),
    )
    .addOption(
      new Option('--no-shrink', 'measure only how soon each is caught, which is quicker').conflicts([
        'wholeRuns',
        'pairs',
      ]),
    )
    .addOption(jobsOption())
    .addOption(jsonOption())
    .action(async (wanted: string[], options: Options) => {
      const all = MUTANTS.map(({ name }) => name);
      const unknown = wanted.find((name) => !all.includes(name));
      if (unknown !== undefined)
        throw new InputError(`no mutant is called "${unknown}"; "sessioncheck list" has them all`);
      const { seed = randomSeed(), runs, wholeRuns, pairs, shrink, exec, jobs } = options;
      const seeds = times(options.seeds, (index) => `${seed}-${index + 1}`);
      const names =
        wanted.length > 0
          ? wanted
          : MUTANTS.flatMap(({ name, keepsState }) => (exec && keepsState ? [] : name));
      const chosen = pairs ? randomPairs(names, pairs, seed) : names;
      if (chosen.length === 0) throw new InputError('no two of these mutants are about one relation');
      const mutants = await inWorkers(MUTANT_TASK, chosen, { seeds, runs, wholeRuns, shrink, exec }, jobs);
      const allKilled = mutants.every(({ killed }) => killed === seeds.length);
      conclude(options, { seed, mutants }, () => `${mutantsText(mutants)}\nseed ${seed}`, allKilled);
    });
}
