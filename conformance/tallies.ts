/** Counting outcomes, in all and for each feature. */
import type { Feature } from '../properties/features';
import { SCALE_FEATURES } from '../properties/features';
import { strainingFeature } from './judge';
import type { RelationResult, Tally } from './results';

export const emptyTally = (): Tally => ({ passed: 0, failed: 0, refused: 0, undecided: 0, limits: 0 });

export const sumOf = (tallies: readonly Tally[]): Tally =>
  tallies.reduce((sum, tally) => {
    for (const status of Object.keys(sum) as (keyof Tally)[]) sum[status] += tally[status];
    return sum;
  }, emptyTally());

export const casesIn = (tally: Tally): number => Object.values(tally).reduce((sum, count) => sum + count);

/** The features that an outcome says something about. */
export function implicated(status: keyof Tally, features: readonly Feature[]): readonly Feature[] {
  if (status === 'limits') return features.filter((feature) => feature === strainingFeature(features));
  if (status !== 'refused' || features.length === 1) return features;
  return features.every((feature) => SCALE_FEATURES.includes(feature)) ? features.slice(0, 1) : [];
}

export function featureTotals(results: readonly Pick<RelationResult, 'features'>[]): Record<string, Tally> {
  const names = new Set(results.flatMap(({ features }) => Object.keys(features)));
  return Object.fromEntries(
    [...names].sort().map((name) => [name, sumOf(results.flatMap(({ features }) => features[name] ?? []))]),
  );
}

/** Those of which at least `least` cases were refused, and none was answered. */
export function refusedFeatures(features: Readonly<Record<string, Tally>>, least = 1): Feature[] {
  const isRefused = ({ refused, passed, failed }: Tally): boolean =>
    refused >= least && passed + failed === 0;
  return Object.keys(features).filter((name) => isRefused(features[name])) as Feature[];
}
