/** The input trees of asynchronous subtyping. Equal trees are one object, since they grow exponentially otherwise. */
import { memoised } from '../../spec/memo';
import type { SessionType } from '../../spec/terms';
import { isChoice, messageKey, sortOf } from '../../spec/terms';
import type { Unfolded } from '../../spec/transitions';
import { unfold } from '../../spec/transitions';

export type State = Unfolded<SessionType>;

/** Where each message of a state leads, by its key. */
export const stepsOf = memoised(
  (state: State): ReadonlyMap<string, State> =>
    new Map(
      (isChoice(state) ? state.branches : []).map((branch) => [
        messageKey(branch.label, sortOf(branch)),
        unfold(branch.next),
      ]),
    ),
);

export interface InputTree {
  readonly id: number;
  /** A leaf has a state, and no branches. */
  readonly state?: State;
  readonly branches: ReadonlyMap<string, InputTree>;
  readonly leaves: ReadonlySet<State>;
  readonly height: number;
  /** What `mapLeaves` has made of it. */
  readonly images: Map<string, InputTree>;
}

export class InputTrees {
  private readonly known = new Map<State | string, InputTree>();

  leaf(state: State): InputTree {
    return this.shared(state, () => ({ state, branches: new Map(), leaves: new Set([state]), height: 0 }));
  }

  node<T>(below: ReadonlyMap<string, T>, subtreeOf: (part: T) => InputTree): InputTree {
    const branches = new Map([...below].map(([message, part]) => [message, subtreeOf(part)]));
    const subtrees = [...branches.values()];
    return this.shared(JSON.stringify([...branches].map(([message, { id }]) => [message, id])), () => ({
      branches,
      leaves: new Set(subtrees.flatMap(({ leaves }) => [...leaves])),
      height: 1 + subtrees.reduce((most, { height }) => Math.max(most, height), 0),
    }));
  }

  /** The tree with each leaf replaced. Results are remembered by `name`, so one name must stand for one `replace`. */
  mapLeaves(tree: InputTree, name: string, replace: (leaf: State) => InputTree): InputTree {
    const image =
      tree.images.get(name) ??
      (tree.state
        ? replace(tree.state)
        : this.node(tree.branches, (subtree) => this.mapLeaves(subtree, name, replace)));
    tree.images.set(name, image);
    return image;
  }

  private shared(key: State | string, make: () => Omit<InputTree, 'id' | 'images'>): InputTree {
    const tree = this.known.get(key) ?? { ...make(), id: this.known.size, images: new Map() };
    this.known.set(key, tree);
    return tree;
  }
}
