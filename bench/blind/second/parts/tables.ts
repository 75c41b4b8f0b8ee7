/** Pieces that several faults use to remember pairs and to compare messages. */
import type { Place } from '../../first/right/places';
import type { Goal } from '../../first/right/search';
import type { SessionParts } from '../../first/right/session';
import { SESSION } from '../../first/right/session';

/** Makes a union-find. The function joins two classes, and says whether they were apart. */
export function unionFind(): (one: number, other: number) => boolean {
  const parents = new Map<number, number>();
  function find(start: number): number {
    const path: number[] = [];
    let root = start;
    for (; parents.has(root); root = parents.get(root) as number) path.push(root);
    for (const item of path) parents.set(item, root);
    return root;
  }
  return (one, other) => {
    const [first, second] = [find(one), find(other)];
    if (first !== second) parents.set(first, second);
    return first !== second;
  };
}

/** The names of a goal's two equations, if both of its states are whole ones. */
export const namesOf = ({ left, right }: Goal): string[] | undefined =>
  left.equation === undefined || right.equation === undefined ? undefined : [left.equation, right.equation];

/** Compares two lists of sorts in another way, and all other payloads rightly. */
export const comparingSorts =
  (agree: (left: string[], right: string[], place: Place) => boolean): SessionParts['payloadsAgree'] =>
  (left, right) =>
    left?.kind === 'sort' && right?.kind === 'sort'
      ? agree(left.name.split(','), right.name.split(','), left)
      : SESSION.payloadsAgree(left, right);

/** For witnesses: the branches `l0`, `l1` and so on. */
export const manyBranches = (sign: '!' | '?', count: number): string[] =>
  Array.from({ length: count }, (_, index) => `${sign}l${index}`);
