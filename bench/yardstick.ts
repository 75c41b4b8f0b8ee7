/** How many cases a default run needs to catch each mutant and each blind fault, and whether it accuses a right checker. */
import { writeFileSync } from 'node:fs';
import { Command } from 'commander';
import type { Checker } from '../checkers/checker';
import { MUTANTS } from '../checkers/mutants';
import { wholeNumber } from '../cli/arguments';
import { inWorkers } from '../cli/workers';
import type { CheckerUnderTest } from '../conformance/checker-under-test';
import { checkerUnderTest } from '../conformance/checker-under-test';
import type { CheckerConfig } from '../conformance/config';
import { OPT_IN_FEATURES } from '../conformance/config';
import type { MutantOptions } from '../conformance/measure/kill-rates';
import { measureChecker } from '../conformance/measure/kill-rates';
import type { MutantResult } from '../conformance/measure/results';
import { CheckerClient } from '../conformance/run/client';
import { nodesIn } from '../generators/names/names';
import { definitionOf } from '../relations/table';
import { mutantsText } from '../reports/measurements';
import { times } from '../spec/lists';
import type { Question } from '../spec/question';
import { DEFAULT_VARIANCE } from '../spec/question';
import { BLIND_SETS } from './blind';
import type { BlindChecker } from './blind/blind-checker';

const FAULTY_SETS: Record<string, readonly Checker[]> = {
  mutants: MUTANTS,
  ...Object.fromEntries(Object.entries(BLIND_SETS).map(([name, { FAULTY }]) => [name, FAULTY])),
};
const RIGHT = Object.values(BLIND_SETS).flatMap((set) => set.RIGHT);
const SETS: Record<string, readonly Checker[]> = { ...FAULTY_SETS, right: RIGHT };

/** A right checker declares all that its relation takes. */
function everythingOf({ relations }: Checker): CheckerConfig {
  const { takesRoles, takesPayloads } = definitionOf(relations[0]);
  const features = OPT_IN_FEATURES.filter(
    (feature) => feature === 'sorts' || (feature === 'roles' ? takesRoles : takesPayloads),
  );
  return { with: features, variance: takesPayloads ? DEFAULT_VARIANCE : undefined, mostSorts: 3 };
}

const hasSeveralSorts = (question: Question): boolean =>
  nodesIn(question).some((term) => term.kind === 'sort' && term.name.includes(','));

function underTest(set: string, builtin: Checker & Partial<BlindChecker>): CheckerUnderTest {
  if (set === 'right') return checkerUnderTest(everythingOf(builtin), { builtin });
  return checkerUnderTest(builtin.witness?.some(hasSeveralSorts) ? { mostSorts: 3 } : {}, { builtin });
}

/** One whose witness is answered rightly, once it is written as the protocol promises, is a right checker here. */
async function canBeShown(set: string, checker: Checker & Partial<BlindChecker>): Promise<boolean> {
  if (!checker.witness) return true;
  return (await new CheckerClient(underTest(set, checker)).askLast(checker.witness)).status === 'failed';
}

/** A checker is named by its set and its place in it: `first/3`. */
export function measureMember(member: string, options: MutantOptions): Promise<MutantResult> {
  const [set, place] = member.split('/');
  return measureChecker(underTest(set, SETS[set][Number(place)]), options);
}

interface Options {
  readonly seed: string;
  readonly seeds: number;
  readonly shrink?: boolean;
  readonly only?: string;
  readonly save?: string;
}

async function main(wanted: string[], { seed, seeds, shrink = false, only, save }: Options): Promise<void> {
  const results: Record<string, MutantResult[]> = {};
  for (const [set, checkers] of Object.entries(SETS)) {
    if (wanted.length > 0 && !wanted.includes(set)) continue;
    const members: string[] = [];
    for (const [place, checker] of checkers.entries()) {
      if (only && !checker.name.includes(only)) continue;
      if (await canBeShown(set, checker)) members.push(`${set}/${place}`);
      else console.log(`left out, since no question of the protocol shows it: ${checker.name}`);
    }
    if (members.length === 0) continue;
    const options = { seeds: times(set === 'right' ? 1 : seeds, (index) => `${seed}-${index + 1}`), shrink };
    const measured = await inWorkers({ file: __filename, run: measureMember }, members, options);
    const accused = measured.filter(({ killed }) => killed > 0).map(({ name }) => name);
    const rightText = `${accused.length} of ${members.length} right checkers were accused ${accused.join(' ')}`;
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
    .option('--only <text>', 'only the checkers with this text in their name')
    .option('--save <file>', 'write the figures as JSON')
    .action(main)
    .parseAsync();
