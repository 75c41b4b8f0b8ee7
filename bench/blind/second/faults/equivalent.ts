/** Faults of `equivalent`. */
import type { Place } from '../../first/right/places';
import { isBinder } from '../../first/right/places';
import { SEARCH } from '../../first/right/search';
import type { SessionParts } from '../../first/right/session';
import type { Faults } from '../family';
import { minimise, offerOf, statesOf, straightLoop } from '../parts/automata';
import { onEachSide } from '../parts/binders';
import { bothSides, withoutNames } from '../parts/numbers';
import { comparingSorts, namesOf, unionFind } from '../parts/tables';

/** The least shift that maps a word onto itself, by the table of Knuth, Morris and Pratt. */
function periodOf(word: readonly string[]): number {
  const borders = [0];
  for (let at = 1, border = 0; at < word.length; at++) {
    while (border > 0 && word[at] !== word[border]) border = borders[border - 1];
    if (word[at] === word[border]) border++;
    borders.push(border);
  }
  return word.length - borders[word.length - 1];
}

function shortenLoops(places: readonly Place[]): void {
  for (const binder of places.filter(isBinder)) {
    const loop = straightLoop(binder);
    if (loop.length > 0) loop[periodOf(loop.map(offerOf)) - 1].edges[0].next = binder;
  }
}

export const EQUIVALENT_FAULTS: Faults<SessionParts> = [
  {
    name: 'equivalent-successors-as-a-bag',
    description: 'Minimises both sides together, and splits blocks by successors without their labels.',
    witness: ['{ !a.!c + !b.!d }', '{ !a.!d + !b.!c }'],
    parts: {
      prepare: (sides) => minimise(bothSides(sides), { signature: (blocks) => blocks.sort().join() }),
    },
  },
  {
    name: 'equivalent-period-need-not-divide',
    description: 'Cuts a loop down to its shortest period, even one that does not divide its length.',
    witness: ['rec x. !a.!b.!a.x', 'rec x. !a.!b.x'],
    parts: { prepare: onEachSide(shortenLoops) },
  },
  {
    name: 'equivalent-unrolled-to-larger-size',
    description: 'Compares the trees as deep as the larger side has states, where their sum is needed.',
    witness: ['rec x. !a.!b.!a.!a.!b.x', 'rec x. !a.!b.!a.x'],
    parts: {
      around(_, decide) {
        let most = 0;
        return decide({
          prepare: ({ left, right }) => void (most = Math.max(statesOf(left).length, statesOf(right).length)),
          shortcut: ({ depth }) => depth > most || undefined,
        });
      },
    },
  },
  {
    name: 'equivalent-one-forest-for-two-numberings',
    description: 'Numbers the states of each side from zero, and joins them all in one union-find.',
    witness: ['rec x. !a.?a.x', '!a.?a'],
    parts: {
      table() {
        const join = unionFind();
        // Two states with one number are always compared, once.
        const seen = SEARCH.table();
        return (key, goal) => {
          const { left, right } = goal;
          const isApart = join(left.index, right.index);
          return seen(key, goal) && (isApart || left.index === right.index);
        };
      },
    },
  },
  {
    name: 'equivalent-payloads-up-to-renaming',
    description: 'Compares carried types up to the names of binders, and never unfolds them.',
    showsWith: 'gay-hole',
    witness: ['!a<rec x. !b.x>', '!a<!b.rec x. !b.x>'],
    parts: {
      shortcut({ sides, written: { left, right } }) {
        const numberOf = withoutNames(sides);
        return left.isInPayload ? numberOf(left) === numberOf(right) : undefined;
      },
    },
  },
  {
    name: 'equivalent-sorts-put-in-order',
    description: 'Its normal form sorts every list, and so also the sorts of one message.',
    needs: 'several-sorts',
    showsWith: 'gay-hole',
    witness: ['!a<int,bool>', '!a<bool,int>'],
    parts: { payloadsAgree: comparingSorts((left, right) => left.sort().join() === right.sort().join()) },
  },
  {
    name: 'equivalent-names-proved-for-good',
    description: 'Keeps the pairs of names that it has proved, though the next list defines them anew.',
    needs: 'equations',
    earlier: [['A = !a.A', 'B = !a.B']],
    witness: ['A = !a.A', 'B = !b.B'],
    parts() {
      const proved = new Set<string>();
      return {
        around(_, decide) {
          const met: string[] = [];
          const holds = decide({
            shortcut(goal) {
              const names = namesOf(goal);
              if (names) met.push(JSON.stringify(names));
              return (names && proved.has(JSON.stringify(names))) || undefined;
            },
          });
          if (holds) for (const names of met) proved.add(names);
          return holds;
        },
      };
    },
  },
];
