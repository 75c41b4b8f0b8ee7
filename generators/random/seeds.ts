/** From a seed, which is any text, to random choices. */
import seedrandom from 'seedrandom';
import { RandomSource } from './random-source';

/** Turns a user's seed, which is any string, into one for fast-check. Each `purpose` gets its own stream. */
export const numericSeed = (seed: string, purpose: string): number =>
  seedrandom(`${purpose}\n${seed}\n`).int32();

export function seededRandom(seed: string): RandomSource {
  // Each case has a generator of its own, and this one starts far sooner than the default.
  const random = seedrandom.alea(`${seed}\n`);
  return new RandomSource((min, max) => min + Math.floor(random() * (max - min + 1)));
}

export const randomSeed = (): string => (seedrandom().int32() >>> 0).toString(36);
