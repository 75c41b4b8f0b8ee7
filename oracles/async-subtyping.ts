/**
 * Asynchronous subtyping, as Bravetti, Carbone, Lange, Yoshida and Zavattaro define it (LMCS 17(1), 2021). A simulation
 * relates a state of the left to an input tree: the receives that the right has put off, with its states at the leaves.
 */
import { match } from 'ts-pattern';
import { byKind, is } from '../spec/by-kind';
import { PairSet } from '../spec/pairs';
import type { Direction, SessionType } from '../spec/terms';
import { unfold } from '../spec/transitions';
import type { InputTree, State } from './support/input-trees';
import { InputTrees, stepsOf } from './support/input-trees';

type Premise = readonly [State, InputTree];

/** Trees are walked by recursion, so the unrolling stops at one that is higher than this. */
const HIGHEST_TREE = 600;

/** cycle(⋆, q): by messages in this direction alone, the state can come to a loop. */
function cycle(
  direction: Direction,
  state: State,
  above = new Set<State>(),
  done = new Set<State>(),
): boolean {
  if (state.kind !== direction || done.has(state)) return false;
  if (above.has(state)) return true;
  above.add(state);
  const loops = [...stepsOf(state).values()].some((next) => cycle(direction, next, above, done));
  done.add(state);
  return loops;
}

/** inTree(q), for a state with no cycle(?, q): all the receives that it starts with. */
const inTree = (trees: InputTrees, state: State): InputTree =>
  trees.mapLeaves(trees.leaf(state), 'inTree', (leaf) =>
    leaf.kind === 'receive' ? trees.node(stepsOf(leaf), (next) => inTree(trees, next)) : trees.leaf(leaf),
  );

/** The left must take every message that the right starts with, pending or not. */
function receives(trees: InputTrees, left: State, right: InputTree): Premise[] | undefined {
  if (right.state && right.state.kind !== 'receive') return undefined;
  const { branches } = right.state ? trees.node(stepsOf(right.state), (next) => trees.leaf(next)) : right;
  const taken = stepsOf(left);
  if (![...branches.keys()].every((message) => taken.has(message))) return undefined;
  return [...branches].map(([message, subtree]) => [taken.get(message) as State, subtree]);
}

/** The right must send whatever the left does, at every leaf, once it has put off the receives that it starts with there. */
function sends(trees: InputTrees, left: State, right: InputTree): Premise[] | undefined {
  const isAhead = right.state?.kind !== 'send';
  if (isAhead && cycle('send', left)) return undefined; // Pending messages would never be read.
  if ([...right.leaves].some((leaf) => cycle('receive', leaf))) return undefined;
  const putOff = trees.mapLeaves(right, 'inTree', (leaf) => inTree(trees, leaf));
  const premises: Premise[] = [];
  for (const [message, next] of stepsOf(left)) {
    if (![...putOff.leaves].every((leaf) => leaf.kind === 'send' && stepsOf(leaf).has(message)))
      return undefined;
    premises.push([
      next,
      trees.mapLeaves(putOff, message, (leaf) => trees.leaf(stepsOf(leaf).get(message) as State)),
    ]);
  }
  return premises;
}

/** The pairs that a simulation must have if it has this one; undefined if no simulation can. */
function definition(trees: InputTrees, [left, right]: Premise): Premise[] | undefined {
  return match(byKind(left))
    .when(is('end'), () => (right.state?.kind === 'end' ? [] : undefined))
    .when(is('receive'), () => receives(trees, left, right))
    .when(is('send'), () => sends(trees, left, right))
    .exhaustive();
}

/**
 * Unrolls the definition, nearest pairs first, for up to `most` pairs. False if one is in no simulation, true if they
 * run out and so are a finite simulation, and undefined otherwise.
 */
export function unrollAsyncSubtyping(
  left: SessionType,
  right: SessionType,
  most: number,
): boolean | undefined {
  const trees = new InputTrees();
  const pairs: Premise[] = [[unfold(left), trees.leaf(unfold(right))]];
  const seen = new PairSet<State | InputTree>();
  for (const [index, pair] of pairs.entries()) {
    if (index >= most || pair[1].height > HIGHEST_TREE) return undefined;
    const premises = definition(trees, pair);
    if (!premises) return false;
    for (const premise of premises) if (seen.add(...premise)) pairs.push(premise);
  }
  return true;
}
