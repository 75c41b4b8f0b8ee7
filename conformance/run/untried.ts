/** What a run asked no case of, so that a pass is not taken to cover it. */
import type { Feature } from '../../generators/features';
import { FEATURE_NAMES } from '../../generators/features';
import { possibleUnder } from '../../relations/operations/question-source';
import { definitionOf, sidesOf } from '../../relations/table';
import type { Relation } from '../../spec/question';
import { hasMessages } from '../../spec/sides';
import type { Omission } from '../config';
import { OPT_IN_FEATURES } from '../config';
import type { Part, RelationCounts, Untried } from '../results';

export const partName = ({ recursive, large, expected }: Part): string =>
  `${large ? 'large' : 'small'} ${recursive ? 'recursive' : 'finite'} cases whose answer is ${expected ? 'yes' : 'no'}`;

function canHave(relation: Relation, feature: Feature): boolean {
  const { sides, undecidable } = definitionOf(relation);
  const possible = possibleUnder(relation, {
    sorts: true,
    roles: true,
    payloads: true,
    recursivePayloads: true,
  });
  const conditions: Partial<Record<Feature, boolean>> = {
    wide: hasMessages(sides),
    sorts: possible.sorts,
    roles: possible.roles,
    payloads: possible.payloads,
    'recursive-payloads': possible.recursivePayloads,
    explosive: !sides.mayBeIllFormed,
    'pile-up': undecidable !== undefined,
  };
  return conditions[feature] ?? true;
}

/** What the run could have asked. `without` is left out on purpose, and the report says so elsewhere. */
export function untriedIn(
  { relation, parts, features }: RelationCounts,
  without: readonly Omission[],
): Untried {
  return {
    parts: parts
      .filter(({ cases, recursive }) => cases === 0 && !(recursive && without.includes('recursion')))
      .map(partName),
    features: FEATURE_NAMES.filter(
      (feature) => canHave(relation, feature) && !without.includes(feature) && !(feature in features),
    ),
  };
}

/** What none of several runs tried. A report of an earlier release does not say. */
export function joinUntried(all: readonly (Untried | undefined)[]): Untried | undefined {
  const inAll = (key: keyof Untried): string[] =>
    (all[0]?.[key] ?? []).filter((name) => all.every((untried) => untried?.[key].includes(name)));
  return all.includes(undefined) ? undefined : { parts: inAll('parts'), features: inAll('features') };
}

/** The kinds of input that a checker gets only if it asks for them, and that this one did not ask for. */
export function notAskedFor(all: readonly RelationCounts[]): string[] {
  const wasWanted = (feature: Feature): boolean =>
    all.some(({ features, untried }) => feature in features || untried?.features.includes(feature));
  return [
    ...(all.some(({ relation }) => sidesOf(relation).mayBeIllFormed) ? [] : ['ill-formed']),
    ...OPT_IN_FEATURES.filter(
      (feature) => all.some(({ relation }) => canHave(relation, feature)) && !wasWanted(feature),
    ),
  ];
}
