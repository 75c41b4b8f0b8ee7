import type { Pair } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';

/** The oracles are written to be read, and most take more than linear time. */
const MOST_NODES = 400;

export const hasFewNodes = ({ left, right }: Pair): boolean =>
  nodeCount(left) + nodeCount(right) <= MOST_NODES;
