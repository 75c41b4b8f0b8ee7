/** Passes that take parts out, of both sides together and of each alone. */
import { labelsOf } from '../generators/names/names';
import { languageOf } from '../spec/languages';
import type { Position } from '../spec/positions';
import { branchPlaces, positions } from '../spec/positions';
import type { Pair, Question, Side } from '../spec/question';
import { mapSides, rewriteSides, SIDES, swapSides } from '../spec/question';
import { liftSubterm, replaceAt, withoutUnusedBinders } from '../spec/replacement';
import type { Sides } from '../spec/sides';
import type { Branch, Term } from '../spec/terms';
import { END, isBinder, isChoice } from '../spec/terms';
import { withChildren, withoutPayload } from '../spec/traversal';
import { messagesIn } from './order';
import type { Candidate, Pass } from './pass';
import { chunks, evenSample, halvings } from './pass';

/** A place on one side, or two that face each other. */
interface Site {
  readonly left?: Position;
  readonly right?: Position;
  /** If the two places are payloads: where those start, before any binder. */
  readonly payloads?: Pair<Position>;
  below: Site[];
  /** The most steps down from here, and the site below that they start with. */
  height: number;
  deepest?: Site;
}

const pastBinders = (place: Position): Position => {
  while (isBinder(place.term)) place = place.children[0];
  return place;
};

const siteAt = (left?: Position, right?: Position): Site =>
  left && right
    ? { left: pastBinders(left), right: pastBinders(right), below: [], height: 0 }
    : { left, right, below: [], height: 0 };

function sitesBelow({ left, right }: Site): Site[] {
  if (!left || !right) {
    const below = (left ?? right)?.children.filter(({ term }) => term.kind !== 'sort') ?? [];
    return below.map((child) => (left ? siteAt(child) : siteAt(undefined, child)));
  }
  if (left.term.kind === 'arrow' && right.term.kind === 'arrow')
    return left.children.map((child, index) => siteAt(child, right.children[index]));
  const rights = branchPlaces(right);
  return [...branchPlaces(left)].flatMap(([label, branch]) => {
    const other = rights.get(label);
    if (!other) return [];
    const [ours, theirs] = [branch.payload, other.payload];
    const next = siteAt(branch.next, other.next);
    if (!ours || !theirs || ours.term.kind === 'sort' || theirs.term.kind === 'sort') return [next];
    return [next, { ...siteAt(ours, theirs), payloads: { left: ours, right: theirs } }];
  });
}

/** Nearest the root first. */
function sitesOf(question: Question, edited: readonly Side[]): Site[] {
  const rootOf = (side: Side): Position | undefined =>
    edited.includes(side) ? positions(question[side])[0] : undefined;
  const sites = [siteAt(rootOf('left'), rootOf('right'))];
  for (const site of sites) for (const below of (site.below = sitesBelow(site))) sites.push(below);
  for (const site of sites.toReversed()) {
    for (const below of site.below)
      if (below.height >= site.height) [site.height, site.deepest] = [below.height + 1, below];
  }
  return sites;
}

function edit(question: Question, at: Site, change: (place: Position, side: Side) => Term): Candidate {
  return () => mapSides(question, (term, side) => (at[side] ? change(at[side], side) : term));
}

/** `inner` under all the binders between it and `outer`, since a fault may count them. */
function withEveryBinder(outer: Position, inner: Position): Term {
  let { term } = inner;
  for (let above = inner; above !== outer && above.parent;) {
    above = above.parent;
    if (isBinder(above.term)) term = withChildren(above.term, [term]);
  }
  return term;
}

/** How many sites and runs of labels a pass tries, so that it stays short on a large question. */
interface Sample {
  readonly sites: number;
  /** For each length of cut above one step. */
  readonly sitesForLongCuts: number;
  readonly atOneSite: number;
}
const SAMPLE: Sample = { sites: 24, sitesForLongCuts: 6, atOneSite: 8 };
const EVERY_SITE: Sample = { ...SAMPLE, sites: Infinity, atOneSite: Infinity };

/** Cuts out so many steps on the way down, for each of the `strides`. */
function* liftedSubterms(
  question: Question,
  sides: Sides,
  sites: Site[],
  strides: Iterable<number>,
  sample: Sample,
): Generator<Candidate> {
  for (const stride of strides) {
    for (const outer of evenSample(
      sites.filter(({ height }) => height >= stride),
      stride === 1 ? sample.sites : sample.sitesForLongCuts,
    )) {
      let far = outer;
      for (let step = 0; step < stride; step++) far = far.deepest as Site;
      for (const inner of stride === 1 ? evenSample(outer.below, sample.atOneSite) : [far]) {
        yield edit(question, outer, (place, side) => liftSubterm(place, inner[side] as Position));
        yield edit(question, outer, (place, side) =>
          replaceAt(place, withEveryBinder(place, inner[side] as Position)),
        );
        yield edit(question, outer, (place, side) =>
          liftSubterm(place, inner[side] as Position, languageOf(sides[side]).leaves[0]),
        );
      }
    }
  }
}

/** Two carried types as the sides, swapped, since payloads may be compared the other way round. */
function* swappedPayloads(question: Question, sites: Site[], sample: Sample): Generator<Candidate> {
  const carried = sites.flatMap(({ payloads }) => payloads ?? []);
  for (const payloads of evenSample(carried, sample.sitesForLongCuts))
    yield () =>
      swapSides(mapSides(question, (_, side) => liftSubterm(sites[0][side] as Position, payloads[side])));
}

function* leafReplacements(
  question: Question,
  sides: Sides,
  sites: Site[],
  sample: Sample,
): Generator<Candidate> {
  const isLeaf = (place?: Position): boolean => !place || (place.children.length === 0 && !place.binder);
  for (const at of evenSample(
    sites.filter(({ left, right }) => !isLeaf(left) || !isLeaf(right)),
    sample.sites,
  )) {
    for (const choice of [0, 1]) {
      if (choice === 1 && languageOf(sides.right).leaves.length === 1) continue;
      yield edit(question, at, (place, side) =>
        replaceAt(place, languageOf(sides[side]).leaves[choice] ?? END),
      );
    }
  }
}

export function withBranches(
  term: Term,
  labels: ReadonlySet<string>,
  change: (branch: Branch) => Branch[],
): Term {
  if (!isChoice(term)) return term;
  const branches = term.branches.flatMap((branch) => (labels.has(branch.label) ? change(branch) : [branch]));
  return branches.length > 0 || term.branches.length === 0 ? { ...term, branches } : END;
}

const payloadAsContinuation = (branch: Branch, label: string): Branch[] => [
  branch.payload && branch.payload.kind !== 'sort'
    ? { ...withoutPayload(branch), label, next: branch.payload }
    : branch,
];

const BRANCH_CUTS: ((branch: Branch) => Branch[])[] = [
  () => [],
  (branch) => [{ ...branch, next: END }],
  (branch) => [withoutPayload(branch)],
  // A payload may only serve to tell two messages apart, as a label can.
  (branch) => [branch.payload ? { ...withoutPayload(branch), label: `${branch.label}p` } : branch],
  // What shows in a payload may show in a continuation too, if its label does not get in the way.
  (branch) => payloadAsContinuation(branch, branch.label),
  (branch) => payloadAsContinuation(branch, 'p'),
];

function* branchCuts(question: Question, sites: Site[], sample: Sample): Generator<Candidate> {
  const branchesAt = ({ left, right }: Site): Branch[] =>
    [left, right].flatMap((place) => (place && isChoice(place.term) ? place.term.branches : []));
  const worthCutting = (at: Site): boolean =>
    at.below.length > 1 || branchesAt(at).length > 2 || branchesAt(at).some(({ payload }) => payload);
  for (const at of evenSample(sites.filter(worthCutting), sample.sites)) {
    const all = [...new Set(branchesAt(at).map(({ label }) => label))];
    for (const labels of chunks(all, sample.atOneSite)) {
      for (const cut of BRANCH_CUTS)
        yield edit(question, at, (place) => replaceAt(place, withBranches(place.term, new Set(labels), cut)));
    }
  }
}

export const cutsOn = (edited: readonly Side[], sample = SAMPLE): Pass =>
  function* (question, sides) {
    yield () =>
      mapSides(question, (term, side) => (edited.includes(side) ? withoutUnusedBinders(term) : term));
    const sites = sitesOf(question, edited);
    yield* liftedSubterms(question, sides, sites, halvings(sites[0].height), sample);
    yield* swappedPayloads(question, sites, sample);
    yield* leafReplacements(question, sides, sites, sample);
    yield* branchCuts(question, sites, sample);
  };

const BOTH_THEN_EACH: readonly (readonly Side[])[] = [SIDES, ['left'], ['right']];

/** For when the cuts at a sample of the sites have stalled. */
export const cutsAtEverySite: Pass = function* (question, sides) {
  for (const edited of BOTH_THEN_EACH) yield* cutsOn(edited, EVERY_SITE)(question, sides);
};

/** A question that is no higher than this is cheap to ask, so other passes may go first. */
const LOW_ENOUGH = 64;

/** Cuts a quarter or more out of a long question, so that the steps grow with the logarithm of its length. */
export const cutsByHalves: Pass = function* (question, sides) {
  for (const edited of messagesIn(question) > LOW_ENOUGH ? BOTH_THEN_EACH : []) {
    const sites = sitesOf(question, edited);
    const [{ height }] = sites;
    const strides = height > LOW_ENOUGH ? [height >> 1, height >> 2] : [];
    yield* liftedSubterms(question, sides, sites, strides, SAMPLE);
  }
};

/** Drops or skips some labels wherever they are, which keeps sides in step however they are folded. */
export const labelCuts: Pass = function* (question) {
  const everywhere =
    (change: (term: Term) => Term): Candidate =>
    () =>
      rewriteSides(question, change);
  for (const chunk of chunks(labelsOf(question), 8)) {
    const labels = new Set(chunk);
    for (const cut of BRANCH_CUTS) yield everywhere((term) => withBranches(term, labels, cut));
    yield everywhere(
      (term) => (isChoice(term) && term.branches.find(({ label }) => labels.has(label))?.next) || term,
    );
  }
};
