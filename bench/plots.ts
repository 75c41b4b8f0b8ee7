/** The six plots of the paper's Section 6.2, over every checker, as CSV and SVG. */
import { join } from 'node:path';
import { Command } from 'commander';
import { MUTANTS } from '../checkers/mutants';
import { wholeNumber } from '../cli/arguments';
import type { CheckerUnderTest } from '../conformance/checker-under-test';
import { checkerUnderTest, loadConfig } from '../conformance/checker-under-test';
import { measureGrowth } from '../conformance/measure/growth';
import type { GrowthResult } from '../conformance/measure/results';
import { CheckerClient } from '../conformance/run/client';
import { writeText } from '../corpus/documents';
import type { Family } from '../generators/listed/growing-pairs';
import { FAMILY_RELATION, pairOfFamily } from '../generators/listed/growing-pairs';
import { ALL_CHECKERS } from '../relations/operations/checkers';
import { messageOf } from '../spec/errors';
import { num, unf } from '../spec/sizes';
import { chart } from './chart';

const SEED = 'bench';
const RANDOM_SIZES = [10, 20, 40, 80, 150, 300, 700, 1500, 3000, 6000, 12_000];
const SUPER_RECURSIVE_SIZES = [2, 3, 4, 5, 6, 7, 8, 10, 14, 20, 30, 45, 70].map((k) => k * (k + 2));

const SIZES = {
  arbitrary: RANDOM_SIZES,
  'non-recursive': RANDOM_SIZES,
  'super-recursive-send': SUPER_RECURSIVE_SIZES,
  'super-recursive-receive': SUPER_RECURSIVE_SIZES,
  unfolded: [4, 8, 16, 32, 64, 128, 256],
} satisfies Partial<Record<Family, number[]>>;
type Plotted = keyof typeof SIZES;

const PLOTS: [letter: string, title: string, family: Plotted, measure: 'num' | 'unf'][] = [
  ['a', 'Arbitrary types, T ≤ T', 'arbitrary', 'num'],
  ['b', 'Arbitrary types by unfolded size, T ≤ T', 'arbitrary', 'unf'],
  ['c', 'No recursion, T ≤ T', 'non-recursive', 'num'],
  ['d', 'Super-recursive sends, T ≤ T', 'super-recursive-send', 'num'],
  ['e', 'Super-recursive receives, T ≤ T', 'super-recursive-receive', 'num'],
  ['f', 'rec x.V ≤ rec x.V[V/x]', 'unfolded', 'num'],
];

interface Options {
  readonly config?: string;
  readonly out: string;
  readonly timeout: number;
  readonly largest: number;
}

function checkersFor({ config, timeout }: Options): CheckerUnderTest[] {
  const builtIn = ALL_CHECKERS.filter(
    (checker) => checker.relations.includes(FAMILY_RELATION) && !MUTANTS.includes(checker),
  ).flatMap((checker) => {
    const obstacle = checker.unavailable?.();
    if (obstacle) console.error(`${checker.name} is unavailable: ${obstacle}`);
    return obstacle ? [] : [checkerUnderTest({ builtin: checker.name, timeout })];
  });
  return [...builtIn, ...(config ? loadConfig(config, { timeout }).checkers : [])];
}

/** The measures are those of the right type, which is the larger one where the two differ. */
function sizeOf(family: Plotted, index: number): { num: number; unf: number } {
  const { right } = pairOfFamily(family, SIZES[family][index], SEED);
  return { num: num(right), unf: Number(unf(right)) };
}

/** A leading apostrophe keeps a spreadsheet from reading text as a formula. */
const cell = (text = ''): string =>
  /^[\w-]*$/.test(text) ? text : `"${text.replace(/^[=+@-]/, "'$&").replaceAll('"', '""')}"`;

function csv(results: readonly GrowthResult[]): string {
  const rows = results.flatMap(({ family, checker, timings }) =>
    timings.map(({ ms, problem }, index) =>
      [
        family,
        cell(checker),
        ...Object.values(sizeOf(family as Plotted, index)),
        ms?.toFixed(3),
        cell(problem),
      ].join(),
    ),
  );
  return `family,checker,num,unf,ms,problem\n${rows.join('\n')}\n`;
}

async function main(options: Options): Promise<void> {
  const results: GrowthResult[] = [];
  for (const checker of checkersFor(options)) {
    console.error(checker.name);
    // Unrecorded, so that the first points do not pay for the compiler's warm-up.
    if (checker.transport.keepsState)
      await measureGrowth(new CheckerClient(checker), 'non-recursive', [200, 200, 200], SEED);
    for (const [family, sizes] of Object.entries(SIZES))
      results.push(
        await measureGrowth(
          new CheckerClient(checker),
          family as Plotted,
          sizes.filter((size) => size <= options.largest),
          SEED,
        ),
      );
  }
  writeText(join(options.out, 'timings.csv'), csv(results));
  for (const [letter, title, family, measure] of PLOTS) {
    const series = results
      .filter((result) => result.family === family)
      .map(({ checker, timings, gaveOutAt }) => ({
        name: checker,
        isCutShort: gaveOutAt !== undefined,
        points: timings
          .flatMap(({ ms }, index): [number, number][] =>
            ms === undefined ? [] : [[sizeOf(family, index)[measure], ms]],
          )
          .sort(([one], [other]) => one - other),
      }));
    writeText(
      join(options.out, `plot-${letter}.svg`),
      chart(`(${letter}) ${title}`, `${measure} of the right type`, series),
    );
  }
  console.error(`Wrote timings.csv and six plots to ${options.out}`);
}

new Command()
  .option('--config <file>', 'time the checkers of this config too')
  .option('--out <dir>', 'where to write', join('sessioncheck-out', 'bench'))
  .option('--timeout <ms>', 'for one pair', wholeNumber(1), 5000)
  .option('--largest <messages>', 'leave out larger sizes', wholeNumber(10), Infinity)
  .action(main)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
