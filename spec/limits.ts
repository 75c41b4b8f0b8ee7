/** Limits on size. Each shrinks with the heap, so that a memory cap gives a refusal and not an abort. */
import { LimitError } from './errors';

const LIMITS = {
  'bytes of input': { most: 400_000_000, heapBytesEach: 8 },
  'nodes in one term': { most: 10_000_000, heapBytesEach: 600 },
  'places in a term': { most: 10_000_000, heapBytesEach: 800 },
  'objects and lists in JSON': { most: 50_000_000, heapBytesEach: 180 },
  'characters of DOT': { most: 50_000_000, heapBytesEach: 100 },
  'edges of an automaton': { most: 3_000_000, heapBytesEach: 2400 },
  'tokens of LaTeX': { most: 1_000_000, heapBytesEach: 1200 },
  'nodes in a type written without equations': { most: 1_000_000, heapBytesEach: 1200 },
  'steps in reading by templates': { most: 10_000_000, heapBytesEach: 400 },
  'nodes in an exported graph or model': { most: 10_000_000, heapBytesEach: 1200 },
  'nodes in the pairs put to a checker': { most: 10_000_000, heapBytesEach: 1200 },
  'nodes in a pair for asynchronous subtyping': { most: 2_000_000, heapBytesEach: 3000 },
  'steps of the search for asynchronous subtyping': { most: 10_000_000, heapBytesEach: 900 },
  'pairs of states held as objects': { most: 10_000_000, heapBytesEach: 600 },
  'pairs of states': { most: 250_000_000, heapBytesEach: 8 },
} as const;

export type Limit = keyof typeof LIMITS;

/** No limit is lower, and checking this first keeps `node:v8` out of a small run's start-up. */
const ALWAYS_ALLOWED = 20_000;
const YOUNG_GENERATION = 56 * 2 ** 20;

let heapBytes: number | undefined;

function usableHeap(): number {
  const { heap_size_limit: heap } = process.getBuiltinModule('node:v8').getHeapStatistics();
  return Math.min(heap, process.constrainedMemory() || Infinity) - YOUNG_GENERATION;
}

/** `count`, or as many as this process can hold if that is fewer. */
export function withinLimit(limit: Limit, count: number, share = 1): number {
  if (count <= ALWAYS_ALLOWED) return count;
  heapBytes ??= usableHeap();
  const { most, heapBytesEach } = LIMITS[limit];
  return Math.min(count, Math.floor(Math.min(most, heapBytes / heapBytesEach) * share));
}

/** Throws a `LimitError` if `count` is more than this process can hold. */
export function enforceLimit(limit: Limit, count: number, share = 1): void {
  const allowed = withinLimit(limit, count, share);
  if (count <= allowed) return;
  const advice =
    allowed < LIMITS[limit].most * share ? '; a larger --max-old-space-size in NODE_OPTIONS raises it' : '';
  throw new LimitError(`too large: the limit is ${allowed.toLocaleString('en')} ${limit}${advice}`);
}
