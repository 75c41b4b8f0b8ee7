/** Limits that a checker passes in silence. */
import type { Checker } from '../checker';
import { bindersAbove, lookingUp } from './binders';
import { textbookWith } from './mutant';
import type { Parts } from './textbook';
import { RIGHT_PARTS } from './textbook';

const depthLimit = (most: number, verdict: boolean): Partial<Parts> => ({
  shortcut: ({ depth }) => (depth > most ? verdict : undefined),
});

const labelBits = (bits: number): Partial<Parts> => ({
  label: (name, { notes }) => (notes.get(name) ?? notes.set(name, notes.size).size - 1) % bits,
});

export const LIMIT_MUTANTS: Checker[] = [
  textbookWith('depth-10', 'Assumes success below depth 10', depthLimit(10, true)),
  textbookWith('depth-64', 'Assumes success below depth 64', depthLimit(64, true)),
  textbookWith('depth-500', 'Assumes success below depth 500', depthLimit(500, true)),
  textbookWith('depth-200-rejects', 'Answers no below depth 200', depthLimit(200, false)),
  textbookWith('linear-fuel', 'Stops after |T| + |U| steps, where |T| · |U| may be needed', {
    shortcut: ({ depth }, { places }) => depth > places[0].length + places[1].length || undefined,
  }),
  textbookWith('labels-in-32-bits', 'Keeps sets of labels in one 32-bit word', labelBits(32)),
  textbookWith('labels-in-a-byte', 'Numbers labels in one byte', labelBits(256)),
  textbookWith('branches-64', 'Follows at most 64 branches of a choice', {
    followed: (pairs) => pairs.slice(0, 64),
  }),
  textbookWith('last-of-many-not-found', 'A search for a few labels among many more misses the last', {
    partners: (fewer, more, label) =>
      RIGHT_PARTS.partners(fewer, more.length > 8 * fewer.length ? more.slice(0, -1) : more, label),
  }),
  textbookWith('states-in-a-byte', 'Packs a pair of places into two bytes', {
    key: ({ left, right }) => ((left.index & 255) << 8) | (right.index & 255),
  }),
  textbookWith('keys-without-separator', 'Joins two numbers into a key, so 1·11 meets 11·1', {
    key: ({ left, right }) => `${left.index}${right.index}`,
  }),
  textbookWith(
    'binders-16',
    'Keeps the 16 nearest binders, and takes the last of them for any further one',
    lookingUp((use) => {
      const kept = bindersAbove(use).slice(0, 16);
      return kept.find((binder) => binder === use.binder) ?? kept[15];
    }),
  ),
];
