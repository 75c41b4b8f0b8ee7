/** How many cases a default run needs to catch each mutant and each blind fault, and whether it accuses a right checker. */
import { writeFileSync } from 'node:fs';
import { Command } from 'commander';
import type { Checker } from '../checkers/checker';
import { MUTANTS } from '../checkers/mutants';
import { wholeNumber } from '../cli/arguments';
import { inWorkers } from '../cli/workers';
import { checkerUnderTest } from '../conformance/checker-under-test';
import type { MutantOptions } from '../conformance/measure/kill-rates';
import { measureChecker } from '../conformance/measure/kill-rates';
import type { MutantResult } from '../conformance/measure/results';
import { definitionOf } from '../relations/table';
import { mutantsText } from '../reports/measurements';
import { times } from '../spec/lists';
import { BLIND_SETS } from './blind';

const FAULTY_SETS: Record<string, readonly Checker[]> = {
  mutants: MUTANTS,
  ...Object.fromEntries(Object.entries(BLIND_SETS).map(([name, { FAULTY }]) => [name, FAULTY])),
};
const RIGHT = Object.values(BLIND_SETS).flatMap((set) => set.RIGHT);
const SETS = { ...FAULTY_SETS, right: RIGHT };

/** A checker is named by its set and its place in it: `first/3`. A right one gets all that its relation takes. */
export function measureMember(member: string, options: MutantOptions): Promise<MutantResult> {
  const [set, place] = member.split('/');
  const builtin = SETS[set as keyof typeof SETS][Number(place)];
  const { takesRoles, takesPayloads } = definitionOf(builtin.relations[0]);
  const everything = [
    'sorts' as const,
    ...(takesRoles ? (['roles'] as const) : []),
    ...(takesPayloads ? (['recursive-payloads'] as const) : []),
  ];
  const config = set === 'right' ? { with: everything, mostSorts: 3 } : {};
  return measureChecker(checkerUnderTest(config, { builtin }), options);
}

interface Options {
  readonly seed: string;
  readonly seeds: number;
  readonly shrink?: boolean;
  readonly save?: string;
}

async function main(wanted: string[], { seed, seeds, shrink = false, save }: Options): Promise<void> {
  const results: Record<string, MutantResult[]> = {};
  for (const [set, checkers] of Object.entries(SETS)) {
    if (wanted.length > 0 && !wanted.includes(set)) continue;
    const members = checkers.map((_, place) => `${set}/${place}`);
    const options = { seeds: times(set === 'right' ? 1 : seeds, (index) => `${seed}-${index + 1}`), shrink };
    const measured = await inWorkers({ file: __filename, run: measureMember }, members, options);
    const accused = measured.filter(({ killed }) => killed > 0).map(({ name }) => name);
    const rightText = `${accused.length} of ${checkers.length} right checkers were accused ${accused.join(' ')}`;
    console.log(`${set}\n\n${set === 'right' ? rightText : mutantsText(measured)}\n`);
    results[set] = measured;
  }
  if (save) writeFileSync(save, JSON.stringify(results));
}

if (require.main === module)
  void new Command()
    .argument('[sets...]', `only these of: ${Object.keys(SETS).join(', ')}`)
    .option('--seed <text>', 'what the seeds are derived from', 'yardstick')
    .option('--seeds <n>', 'how many seeds', wholeNumber(1), 5)
    .option('--shrink', 'also measure how small each first finding gets')
    .option('--save <file>', 'write the figures as JSON')
    .action(main)
    .parseAsync();
