/** Other ways to write the same binders: stacked, unused, and named to collide. */
import { renameBinders } from '../../spec/binding';
import { languageOf } from '../../spec/languages';
import { times } from '../../spec/lists';
import type { Position } from '../../spec/positions';
import { ancestorsOf, positions } from '../../spec/positions';
import { enclosingPayloads } from '../../spec/recursive-payloads';
import { rewritePlaces } from '../../spec/replacement';
import type { Language, Term } from '../../spec/terms';
import { isBinder, variable } from '../../spec/terms';
import { someSubterm } from '../../spec/traversal';
import { PLAIN_NAMES } from '../names/name-sets';
import type { RandomSource } from '../random/random-source';

/** `extra` more binders: stacked on one that is there, sharing its uses, or unused anywhere. */
export function addBinders<T extends Term>(
  random: RandomSource,
  root: T,
  kind: 'rec' | 'nu',
  extra: number,
): T {
  if (extra === 0) return root;
  const places = positions(root).filter(({ term }) => term.kind !== 'sort');
  const binders = places.filter(({ term }) => isBinder(term));
  const added = new Map<number, string[]>();
  const sites = times(random.pick([1, extra]), () =>
    random.pick(binders.length > 0 && random.chance(0.6) ? binders : places),
  );
  for (let count = 0; count < extra; count++) {
    const { index } = random.pick(sites);
    added.set(index, [...(added.get(index) ?? []), `extra${count}`]);
  }
  return rewritePlaces(root, (term, { index, binder }) => {
    const aliases = binder && added.get(binder.index);
    const aliased = aliases && random.chance(0.6) ? variable(random.pick(aliases)) : term;
    return (added.get(index) ?? []).reduce((body, name) => ({ kind, name, body }) as Term, aliased);
  }) as T;
}

/**
 * `in-order` and `by-first-use` tend to give both sides the same names, `shuffled` the same names for other
 * binders, `by-depth` repeats names in siblings, and `reused` shadows wherever nothing is captured.
 */
export type Naming = 'in-order' | 'by-first-use' | 'shuffled' | 'by-depth' | 'reused';

function nameAt(names: readonly string[], index: number, taken: Map<number, string>): string {
  let name = taken.get(index) ?? names[index];
  if (name !== undefined) return name;
  name = `${names[0]}${index}`;
  while (names.includes(name)) name += '_';
  taken.set(index, name);
  return name;
}

/** For each binder, the outer ones that are used inside it, and whose names it therefore cannot take. */
function neededOuterBinders(places: Position[]): Map<Position, Set<Position>> {
  const needed = new Map(
    places.filter(({ term }) => isBinder(term)).map((place) => [place, new Set<Position>()]),
  );
  for (const { parent, binder } of places) {
    for (let above = parent; binder && above && above !== binder; above = above.parent)
      needed.get(above)?.add(binder);
  }
  return needed;
}

function nameIndices(
  random: RandomSource,
  places: Position[],
  naming: Exclude<Naming, 'in-order'>,
): number[] {
  const binders = places.filter(({ term }) => isBinder(term));
  const inOrder = binders.map((_, ordinal) => ordinal);
  if (naming === 'shuffled') return random.shuffle(inOrder);
  if (naming === 'by-first-use') {
    const order = [...new Set([...places.flatMap(({ binder }) => binder ?? []), ...binders])];
    return binders.map((binder) => order.indexOf(binder));
  }
  const chosen = new Map<Position, number>();
  const needed = naming === 'reused' ? neededOuterBinders(places) : undefined;
  for (const binder of binders) {
    let outer = binder.parent;
    while (outer && !chosen.has(outer)) outer = outer.parent;
    const barred = new Set([...(needed?.get(binder) ?? [])].map((other) => chosen.get(other)));
    let index = needed ? Number(random.chance(0.3)) : outer ? (chosen.get(outer) as number) + 1 : 0;
    while (barred.has(index)) index++;
    chosen.set(binder, index);
  }
  return [...chosen.values()];
}

/** Names the binders of a closed term from `names`, starting at `offset`, and numbers the first name after that. */
export function nameBinders<T extends Term>(
  random: RandomSource,
  root: T,
  names: readonly string[],
  naming: Naming,
  offset = 0,
): T {
  if (!someSubterm(root, isBinder)) return root;
  const indices = naming === 'in-order' ? undefined : nameIndices(random, positions(root), naming);
  const invented = new Map<number, string>();
  return renameBinders(root, (_, ordinal) =>
    nameAt(names, (indices?.[ordinal] ?? ordinal) + offset, invented),
  );
}

/** The term with a binder on about half of its nodes, and with many leaves leading back to one. Its names are distinct. */
export function withManyLoops<T extends Term>(random: RandomSource, root: T, language: Language): T {
  const places = positions(root);
  const payloads = enclosingPayloads(places);
  const chance = Math.min(0.5, 4 / places.length);
  const gets = places.map(
    ({ term, children }) => term.kind !== 'sort' && random.chance(children.length > 0 ? chance : chance / 4),
  );
  const looped = rewritePlaces(root, (term, place) => {
    const isLeaf = place.children.length === 0 && term.kind !== 'sort';
    const inScope = isLeaf
      ? guardedAncestors(place).filter(
          ({ index }) => gets[index] && payloads[index] === payloads[place.index],
        )
      : [];
    const body =
      inScope.length > 0 && random.chance(0.7) ? variable(`loop ${random.pick(inScope).index}`) : term;
    return gets[place.index]
      ? ({ kind: languageOf(language).binderKind, name: `loop ${place.index}`, body } as Term)
      : body;
  });
  return nameBinders(random, looped as T, PLAIN_NAMES.variables, 'in-order');
}

/** The places above this one from which a step is taken on the way to it. */
export function guardedAncestors(place: Position): Position[] {
  const above = ancestorsOf(place);
  const nearest = above.findIndex(({ term }) => !isBinder(term) && term.kind !== 'and' && term.kind !== 'or');
  return nearest < 0 ? [] : above.slice(nearest);
}
