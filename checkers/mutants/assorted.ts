/** Faults written without sight of the generators. Most are optimisations that are nearly right. */
import { addIfNew } from '../../spec/lists';
import type { Position } from '../../spec/positions';
import { head } from '../../spec/positions';
import { DEFAULT_VARIANCE, varianceOf } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import type { Choice, Term } from '../../spec/terms';
import { asSessionType, isChoice, rec, variable } from '../../spec/terms';
import { fold, rewrite, withChildren } from '../../spec/traversal';
import type { Checker } from '../checker';
import { mutant, onPayloads, textbookWith } from './mutant';
import type { Parts } from './textbook';
import { RIGHT_PARTS, textbook } from './textbook';

/** Like `changed`, for parts that are made anew for each question. */
const textbookWithState = (name: string, description: string, make: () => Partial<Parts>): Checker =>
  mutant('subtype', name, description, (question) =>
    textbook(make(), question.left, question.right, varianceOf(question)),
  );

/** Hopcroft and Karp's method, which is sound for an equivalence only. */
function mergingClasses(): Partial<Parts> {
  const parents = new Map<Position, Position>();
  const find = (place: Position): Position => {
    let root = place;
    for (let above = parents.get(root); above; above = parents.get(root)) root = above;
    if (root !== place) parents.set(place, root);
    return root;
  };
  return {
    shortcut: ({ left, right }) => {
      const [one, other] = [find(head(left)), find(head(right))];
      if (one === other) return true;
      parents.set(one, other);
      return undefined;
    },
  };
}

/** Like a sum of hashes, a fingerprint forgets which continuation goes with which label. */
function fingerprinting(): Partial<Parts> {
  const numbers = new Map<string, number>();
  const prints = new Map<Position, number | undefined>();
  const describe = (place: Position, side: number): string => {
    const { term, binder } = place;
    if (binder || term.kind === 'rec') return `${side} ${(binder ?? place).index}`;
    if (!isChoice(term)) return JSON.stringify(term);
    const arms = RIGHT_PARTS.arms(place);
    const messages = arms.map(({ label, payload }) => `${label} ${payload && prints.get(payload)}`);
    return JSON.stringify([term.kind, messages.sort(), arms.map(({ next }) => prints.get(next)).sort()]);
  };
  const fill = (places: readonly Position[], side: number): void => {
    for (const place of [...places].reverse()) {
      const text = describe(place, side);
      prints.set(place, numbers.get(text) ?? numbers.set(text, numbers.size).size - 1);
    }
  };
  return {
    key: ({ left, right }, { places }) => {
      if (prints.size === 0) places.forEach(fill);
      return `${prints.get(left)} ${prints.get(right)}`;
    },
  };
}

/** Cuts a loop of single messages down to its period, which need not divide its length. */
function shortenLoop(term: Term): Term {
  if (term.kind !== 'rec') return term;
  const steps: Choice[] = [];
  let rest = asSessionType(term.body);
  for (; isChoice(rest) && rest.branches.length === 1; rest = rest.branches[0].next) steps.push(rest);
  if (rest.kind !== 'var' || rest.name !== term.name) return term;
  const word = steps.map(({ kind, branches: [{ label, payload }] }) => toJson([kind, label, payload ?? '']));
  let period = 1;
  while (word.some((letter, at) => at >= period && letter !== word[at - period])) period++;
  for (const { kind, branches } of steps.slice(0, period).reverse())
    rest = { kind, branches: [{ ...branches[0], next: rest }] };
  return rec(term.name, rest);
}

/** `rec x. rec y. T` becomes `rec x. T[x/y]`, where a binder of x inside T captures. */
function fuseBinders(term: Term): Term {
  if (term.kind !== 'rec' || term.body.kind !== 'rec') return term;
  const inner = term.body;
  const body = fold<Term>(
    inner.body,
    (subterm, parts) =>
      subterm.kind === 'var' && subterm.name === inner.name
        ? variable(term.name)
        : withChildren(subterm, parts),
    (subterm) => (subterm.kind === 'rec' && subterm.name === inner.name ? subterm : undefined),
  );
  return rec(term.name, asSessionType(body));
}

/** The length of the loop that a binder opens, if it has single messages only; otherwise 0. */
function lapOf(binder: Position): number {
  if (binder.term.kind !== 'rec') return 0;
  let [place, length] = [binder.children[0], 0];
  for (; isChoice(place.term) && place.term.branches.length === 1; length++)
    place = place.children[place.children.length - 1];
  return place.binder === binder ? length : 0;
}

export const ASSORTED_MUTANTS: Checker[] = [
  textbookWithState(
    'assumes-by-union-find',
    'Merges the states of a pair, as if ≤ were symmetric',
    mergingClasses,
  ),
  textbookWithState(
    'fingerprints-commute',
    'Keys states by a hash that adds up labels and continuations, whichever goes with which',
    fingerprinting,
  ),
  textbookWith('loop-cut-to-period', 'Shortens the loop a·b·a to a·b, as it would a·b·a·b', {
    read: (type) => rewrite(type, shortenLoop),
  }),
  textbookWith('fused-binders-capture', 'Fuses two binders in a row by a renaming that can be captured', {
    read: (type) => rewrite(type, fuseBinders),
  }),
  onPayloads(
    textbookWith('payload-memo-without-direction', 'Compares two payloads once, whether sent or received', {
      carried: (left, right, kind, run) => {
        if (!left.payload || !right.payload) return RIGHT_PARTS.carried(left, right, kind, run);
        const key = toJson([left.payload.term, right.payload.term]);
        if (run.notes.has(key)) return [];
        run.notes.set(key, 1);
        return RIGHT_PARTS.carried(left, right, kind, run);
      },
    }),
  ),
  onPayloads(
    textbookWith('variance-not-passed-on', 'The call for a payload leaves out the optional variance', {
      carried: (left, right, kind, run) => {
        let isCarried = false;
        for (let place = left.payload?.parent; place?.parent && !isCarried; place = place.parent)
          isCarried = RIGHT_PARTS.arms(place.parent).some(({ payload }) => payload === place);
        return RIGHT_PARTS.carried(
          left,
          right,
          kind,
          isCarried ? { ...run, variance: DEFAULT_VARIANCE } : run,
        );
      },
    }),
    'paper',
  ),
  onPayloads(
    textbookWith(
      'parallel-edges-skipped',
      'Skips a branch, payload and all, that goes where an earlier one went',
      {
        followed: (pairs) => {
          const targets = new Set<string>();
          return pairs.filter(([one, other]) =>
            addIfNew(targets, `${head(one.next).index} ${head(other.next).index}`),
          );
        },
      },
    ),
  ),
  onPayloads(
    textbookWith('payload-left-over', 'A bare branch keeps the payload of the branch before it', {
      arms: (choice) => {
        let payload: Position | undefined;
        return RIGHT_PARTS.arms(choice).map((arm) => {
          payload = arm.payload ?? payload;
          return { ...arm, payload };
        });
      },
    }),
  ),
  textbookWith('sorted-one-way-merged-another', 'Sorts v9 before v10, then merges the lists by plain "<"', {
    arms: (choice) => {
      const padded = (label: string): string => label.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
      return RIGHT_PARTS.arms(choice).sort((one, other) =>
        padded(one.label) < padded(other.label) ? -1 : 1,
      );
    },
    partners: (fewer, more) => {
      let next = 0;
      return fewer.map(({ label }) => {
        while (next < more.length && more[next].label < label) next++;
        return more[next]?.label === label ? more[next] : undefined;
      });
    },
  }),
  textbookWith('loops-for-one-lap', 'Compares two plain loops for one lap of the longer', {
    shortcut: ({ left, right, from }, { notes }) => {
      // `notes` has the steps still to take after a state.
      const isNext = from?.[0].left.children.at(-1) === left;
      const rest = isNext ? notes.get(from[0].left) : undefined;
      const laps = [lapOf(left), lapOf(right)];
      const steps = rest ?? (laps.includes(0) ? undefined : Math.max(...laps));
      if (steps === 0) return true;
      if (steps === undefined) notes.delete(head(left));
      else notes.set(head(left), steps - 1);
      return undefined;
    },
  }),
];
