/** The options that choose the cases of a run. */
import type { Command } from 'commander';
import { InvalidArgumentError } from 'commander';
import type { LoadedConfig } from '../conformance/checker-under-test';
import type { Shard } from '../conformance/results';
import { ownCorpus } from '../conformance/run/own-cases';
import type { CaseOptions } from '../conformance/run/plan';
import { DEFAULT_RUNS } from '../conformance/run/plan';
import { InputError } from '../spec/errors';
import { listOf, repeated, seedOption, wholeNumber } from './arguments';

export interface SelectionOptions {
  readonly seed?: string;
  readonly runs?: number;
  readonly corpus?: string[];
  readonly bundledCorpus: boolean;
  readonly id?: string[];
  readonly tag?: string[];
  readonly shard?: Shard;
}

function shard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count)
    throw new InvalidArgumentError('Expected i/n with i from 1 to n, such as 2/4.');
  return { index, count };
}

export function selectsCases(command: Command): Command {
  const runs = `cases for each relation (default: ${DEFAULT_RUNS.served}, or ${DEFAULT_RUNS.executed} for --exec)`;
  return command
    .addOption(seedOption())
    .option('--runs <n>', runs, wholeNumber(1))
    .option('--corpus <path>', 'a further corpus file or folder; may be repeated', repeated)
    .option('--no-bundled-corpus', 'leave out the cases that come with sessioncheck')
    .option('--id <patterns>', 'only the cases with these ids; * stands for any text', listOf())
    .option('--tag <tags>', 'only the cases with one of these tags or features', listOf())
    .option('--shard <i/n>', 'only the i-th of n shares of the cases', shard);
}

export function selectionFrom(
  options: SelectionOptions,
  config: Partial<LoadedConfig>,
  hasBaseline = false,
): CaseOptions {
  const seed = options.seed ?? config.seed;
  if (options.shard && seed === undefined && !hasBaseline)
    throw new InputError('--shard needs --seed, so that all shards divide the same cases');
  return {
    seed,
    runs: options.runs ?? config.runs,
    corpus: ownCorpus([...new Set([...(config.corpus ?? []), ...(options.corpus ?? [])])]),
    bundledCorpus: options.bundledCorpus,
    ids: options.id,
    tags: options.tag,
    shard: options.shard,
  };
}
