/**
 * Changes to a term of any language that keep much of how it looks: its size, its tokens, its text without names or
 * brackets, or a sum of its parts. A result may be ill-formed, or mean what the term did.
 */
import { languageOf } from '../../spec/languages';
import type { Position } from '../../spec/positions';
import { ancestorsOf } from '../../spec/positions';
import { replaceAt, rewritePlaces } from '../../spec/replacement';
import { nodeCount } from '../../spec/sizes';
import type { Choice, Language, Term } from '../../spec/terms';
import { actionOf, END, isBinder, isChoice, message, opposite, variable } from '../../spec/terms';
import { carriesPayload, children, withChildren, withRole } from '../../spec/traversal';
import { labelsOf, renameLabels, renameVariables } from '../names/names';
import type { RandomSource } from '../random/random-source';

/** Undefined if the term has no place for it. The first of the places is the term's own. */
export type TextEdit = (
  random: RandomSource,
  places: readonly Position[],
  language: Language,
) => Term | undefined;

const MOST_COPIED = 12;

const pickOne = <T>(random: RandomSource, items: readonly T[]): T | undefined =>
  items.length > 0 ? random.pick(items) : undefined;

/** Two places that `fit` each other. */
function pickTwo(
  random: RandomSource,
  places: readonly Position[],
  fit: (one: Position, other: Position) => boolean,
): [Position, Position] | undefined {
  const one = pickOne(random, places);
  const other =
    one &&
    pickOne(
      random,
      places.filter((place) => place !== one && fit(one, place)),
    );
  return one && other && [one, other];
}

/** Changes each of two places. `change` gets what stands there by now, and the other place's own term. */
const exchanged = (
  both: [Position, Position] | undefined,
  change: (term: Term, other: Term) => Term,
): Term | undefined =>
  both &&
  rewritePlaces((ancestorsOf(both[0]).at(-1) ?? both[0]).term, (term, { index }) => {
    const at = both.findIndex((place) => place.index === index);
    return at < 0 ? term : change(term, both[1 - at].term);
  });

const nameOf = (term: Term): string => ('name' in term ? term.name : '');
const bindersIn = (places: readonly Position[]): Position[] => places.filter(({ term }) => isBinder(term));
const usesIn = (places: readonly Position[]): Position[] => places.filter(({ binder }) => binder);

const choicesIn = (places: readonly Position[]): Position[] => places.filter(({ term }) => isChoice(term));
const leavesIn = (places: readonly Position[]): Position[] =>
  places.filter(({ term, children: below }) => below.length === 0 && term.kind !== 'sort');

/** A use, and a binder other than its own that stands above it. Mostly that one is the nearer, if there is such. */
function useAndOtherBinder(
  random: RandomSource,
  places: readonly Position[],
): [Position, Position] | undefined {
  const others = (use: Position): Position[] =>
    bindersIn(ancestorsOf(use)).filter((binder) => binder !== use.binder);
  const all = usesIn(places).flatMap((use) =>
    others(use).map((binder): [Position, Position] => [use, binder]),
  );
  const nearer = all.filter(([use, binder]) => binder.index > (use.binder as Position).index);
  return pickOne(random, nearer.length > 0 && random.chance(0.7) ? nearer : all);
}

/** Two names become one, with no thought for capture. The terms are then equal under a map of names, but only one way. */
const mergeNames: TextEdit = (random, places) => {
  const [kept, lost] = random
    .shuffle(useAndOtherBinder(random, places) ?? [])
    .map(({ term }) => nameOf(term));
  const merge = (name: string): string => (name === lost ? kept : name);
  return kept === undefined ? undefined : renameVariables({ left: places[0].term, right: END }, merge).left;
};

/** The variables keep their names, and two binders exchange theirs. */
const swapBinderNames: TextEdit = (random, places) => {
  const [use, other] = useAndOtherBinder(random, places) ?? [];
  return exchanged(
    use?.binder && other && [use.binder, other],
    (term, theirs) => ({ ...term, name: nameOf(theirs) }) as Term,
  );
};

const useAnotherBinder: TextEdit = (random, places) => {
  const [use, other] = useAndOtherBinder(random, places) ?? [];
  return use && other && replaceAt(use, variable(nameOf(other.term)));
};

/** One more binder of a variable's name, or its own one, stands between the variable and where it was bound. */
const bindFurtherIn: TextEdit = (random, places) => {
  const use = pickOne(random, usesIn(places));
  const between =
    use &&
    pickOne(
      random,
      ancestorsOf(use).filter(({ index }) => index > (use.binder?.index ?? 0) + 1),
    );
  if (!use?.binder || !between) return undefined;
  const moves = random.chance(0.5);
  return exchanged([use.binder, between], (term, other) =>
    other === between.term ? (moves ? children(term)[0] : term) : withChildren(other, [term]),
  );
};

const areOfOneSort = (one: Position, other: Position): boolean =>
  (one.term.kind === 'sort') === (other.term.kind === 'sort');

const swapSubterms: TextEdit = (random, places) => {
  const areApart = (one: Position, other: Position): boolean =>
    areOfOneSort(one, other) && !ancestorsOf(one).includes(other) && !ancestorsOf(other).includes(one);
  return exchanged(pickTwo(random, places.slice(1), areApart), (_, other) => other);
};

const swapSiblings: TextEdit = (random, places) => {
  const siblings =
    pickOne(
      random,
      places.filter((place) => place.children.length > 1),
    )?.children ?? [];
  return exchanged(pickTwo(random, siblings, areOfOneSort), (_, other) => other);
};

/** A part stands a second time, in place of a leaf, where its variables may mean something else. */
const copyAPart: TextEdit = (random, places) => {
  const part = pickOne(
    random,
    places.filter(
      (place) => place.parent && place.children.length > 0 && nodeCount(place.term) <= MOST_COPIED,
    ),
  );
  const leaf = pickOne(random, leavesIn(places));
  return part && leaf && replaceAt(leaf, part.term);
};

/** Two nodes change places, and their subterms stay. */
const swapNodes: TextEdit = (random, places) => {
  const nodes = places.filter(({ term }) => !isBinder(term) && !carriesPayload(term) && term.kind !== 'sort');
  const both = pickTwo(random, nodes, (one, other) => one.children.length === other.children.length);
  return exchanged(both, (term, other) => withChildren(other, children(term)));
};

const swapDirections: TextEdit = (random, places) =>
  exchanged(
    pickTwo(random, choicesIn(places), (one, other) => one.term.kind !== other.term.kind),
    (term, { kind }) => ({ ...term, kind }) as Term,
  );

/** The same change at two leaves, which cancels in an exclusive or, and is hidden if equal parts are looked at once. */
const changeTwoLeaves: TextEdit = (random, places, language) => {
  const both = pickTwo(random, leavesIn(places), (one, other) => one.term.kind === other.term.kind);
  const replacement = both && anotherLeaf(both[0].term, language);
  return exchanged(both, () => replacement as Term);
};

/** A variable for a constant or the reverse, since a key may write both alike. */
const changeALeaf: TextEdit = (random, places, language) => {
  const leaf = pickOne(random, leavesIn(places));
  const binder = leaf && !leaf.binder && pickOne(random, bindersIn(ancestorsOf(leaf)));
  return leaf && replaceAt(leaf, binder ? variable(nameOf(binder.term)) : anotherLeaf(leaf.term, language));
};

export const anotherLeaf = (leaf: Term, language: Language): Term =>
  languageOf(language).leaves.find(({ kind }) => kind !== leaf.kind) ?? message('send', 'a');

/** The same text with a bracket moved, between two operators, or between a choice and one inside it. */
function withBracketMoved(random: RandomSource, term: Term, at: number): Term | undefined {
  const parts = children(term);
  const inner = parts[at];
  if (isChoice(term)) {
    if (!isChoice(inner) || carriesPayload(term)) return undefined;
    const [own, next] = [term.branches[at], term.branches.at(at + 1)];
    const movesIn = next && (inner.branches.length < 2 || random.chance(0.5));
    const branches = movesIn ? [...inner.branches, next] : inner.branches.slice(0, -1);
    const changed = { ...own, next: branches.length > 0 ? { ...inner, branches } : END };
    return {
      ...term,
      branches: term.branches.toSpliced(
        at,
        movesIn ? 2 : 1,
        changed,
        ...(movesIn ? [] : inner.branches.slice(-1)),
      ),
    };
  }
  const [first, second, third] = children(inner);
  if (!second || third || carriesPayload(inner)) return undefined;
  if (parts.length === 1) return withChildren(inner, [withChildren(term, [first]), second]);
  return at === 0
    ? withChildren(inner, [first, withChildren(term, [second, parts[1]])])
    : withChildren(inner, [withChildren(term, [parts[0], first]), second]);
}

const moveABracket: TextEdit = (random, places) => {
  const inner = pickOne(
    random,
    places.filter(({ parent, term }) => parent && (isChoice(term) || children(term).length === 2)),
  );
  const moved =
    inner?.parent && withBracketMoved(random, inner.parent.term, inner.parent.children.indexOf(inner));
  return moved && replaceAt(inner.parent as Position, moved);
};

/** Two messages become one, whose label spells both. */
const joinTwoMessages: TextEdit = (random, places) => {
  const isSingle = (term?: Term): term is Choice =>
    term !== undefined && isChoice(term) && term.branches.length === 1;
  const place = pickOne(
    random,
    places.filter(({ term }) => isSingle(term) && isSingle(term.branches[0].next)),
  );
  if (!place) return undefined;
  const [{ label, next }] = (place.term as Choice).branches;
  const [second] = (next as Choice).branches;
  const mark = random.pick(['', '', '.']) + random.pick(['', actionOf((next as Choice).kind, '')]);
  return replaceAt(place, {
    ...(place.term as Choice),
    branches: [{ ...second, label: label + mark + second.label }],
  });
};

/** Two labels change places throughout, which numbering each side's labels apart does not show. */
const swapTwoLabels: TextEdit = (random, [{ term }]) => {
  const pair = { left: term, right: END };
  const [one, other] = random.shuffle(labelsOf(pair));
  const swap = (label: string): string => (label === one ? other : label === other ? one : label);
  return other === undefined ? undefined : renameLabels(pair, swap).left;
};

/** Keys often leave out a direction, or a role. */
const changeADirection: TextEdit = (random, places) => {
  const place = pickOne(random, choicesIn(places));
  return (
    place && replaceAt(place, { ...(place.term as Choice), kind: opposite((place.term as Choice).kind) })
  );
};

const changeARole: TextEdit = (random, places) => {
  const place = pickOne(random, choicesIn(places));
  return (
    place && replaceAt(place, withRole(place.term as Choice, (place.term as Choice).role === 'p' ? 'q' : 'p'))
  );
};

export interface NamedEdit {
  readonly name: string;
  readonly apply: TextEdit;
  readonly weight?: number;
  /** What a term must have for it. For `loops`, that is a variable, and mostly a second binder above it. */
  readonly needs?: 'loops' | 'roles';
}

export const TEXT_EDITS: readonly NamedEdit[] = [
  { name: 'merged-names', apply: mergeNames, weight: 2, needs: 'loops' },
  { name: 'swapped-binder-names', apply: swapBinderNames, needs: 'loops' },
  { name: 'another-binder', apply: useAnotherBinder, needs: 'loops' },
  { name: 'bound-further-in', apply: bindFurtherIn, needs: 'loops' },
  { name: 'swapped-subterms', apply: swapSubterms },
  { name: 'swapped-siblings', apply: swapSiblings, weight: 2 },
  { name: 'another-direction', apply: changeADirection },
  { name: 'swapped-nodes', apply: swapNodes, weight: 2 },
  { name: 'swapped-directions', apply: swapDirections },
  { name: 'copied-part', apply: copyAPart },
  { name: 'two-other-leaves', apply: changeTwoLeaves },
  { name: 'another-leaf', apply: changeALeaf },
  { name: 'moved-bracket', apply: moveABracket, weight: 2 },
  { name: 'joined-messages', apply: joinTwoMessages },
  { name: 'swapped-labels', apply: swapTwoLabels },
  { name: 'another-role', apply: changeARole, weight: 5, needs: 'roles' },
];
