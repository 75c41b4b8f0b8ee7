/** Faults that show only after other questions to the same process. */
import { binderNames } from '../../spec/binding';
import { head } from '../../spec/positions';
import type { Question, QuestionOf } from '../../spec/question';
import { varianceOf } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';
import { toJson } from '../../spec/syntax/render';
import type { Term } from '../../spec/terms';
import { isChoice } from '../../spec/terms';
import { unfold } from '../../spec/transitions';
import { hasPayloads } from '../../spec/traversal';
import type { Checker } from '../checker';
import { tunedVerdict } from '../tuned';
import { statefulMutant } from './mutant';
import type { Parts } from './textbook';
import { textbook } from './textbook';

const rightVerdict = (question: Question): boolean =>
  tunedVerdict({ ...question, judgement: 'subtype', variance: varianceOf(question) });

function caching(name: string, description: string, key: (left: string, right: string) => string): Checker {
  return statefulMutant('subtype', name, description, () => {
    const verdicts = new Map<string, boolean>();
    return (question) => {
      const cacheKey = key(toJson(question.left), toJson(question.right));
      if (!verdicts.has(cacheKey)) verdicts.set(cacheKey, rightVerdict(question));
      return verdicts.get(cacheKey) as boolean;
    };
  });
}

/** A pair that succeeds is kept in `proved`, even if it did so only under an assumption that then fails. */
function below(left: Term, right: Term, assumed: readonly string[], proved: Set<string>): boolean {
  const key = toJson([left, right]);
  if (assumed.includes(key) || proved.has(key)) return true;
  const [t, u] = [unfold(left), unfold(right)];
  if (t.kind !== u.kind || !isChoice(t) || !isChoice(u)) return t.kind === u.kind;
  const holds = (t.kind === 'send' ? t : u).branches.every(({ label }) => {
    const [one, other] = [t, u].map(
      ({ branches }) => branches.find((branch) => branch.label === label)?.next,
    );
    return one && other && below(one, other, [...assumed, key], proved);
  });
  if (holds) proved.add(key);
  return holds;
}

/** Keys are whole texts, which only small types can afford. */
const isSmall = (type: Term): boolean =>
  nodeCount(type) <= 40 && binderNames(type).length <= 4 && !hasPayloads(type);

/** Marks each pair of places with the number of the question, so that the table need never be cleared. */
function stampingInAByte(): (question: QuestionOf<'subtype'>) => boolean {
  const stamps = new Uint8Array(64 * 64);
  let stamp = 0;
  const shortcut: Parts['shortcut'] = ({ left, right }) => {
    const [one, other] = [head(left), head(right)];
    if (one.index >= 64 || other.index >= 64 || !isChoice(one.term) || one.term.kind !== other.term.kind)
      return undefined;
    const slot = 64 * one.index + other.index;
    if (stamps[slot] === stamp) return true;
    stamps[slot] = stamp;
    return undefined;
  };
  return (question) => {
    stamp = (stamp % 255) + 1;
    return textbook({ shortcut }, question.left, question.right, varianceOf(question));
  };
}

export const CACHE_MUTANTS: Checker[] = [
  statefulMutant(
    'subtype',
    'stamps-in-a-byte',
    'Marks visited pairs with the number of the question, which comes round after 255',
    stampingInAByte,
  ),
  statefulMutant(
    'subtype',
    'ring-cache-keeps-its-index',
    'Reuses the slots of 300 verdicts, and does not forget whose they were',
    () => {
      const [slots, verdicts] = [new Map<string, number>(), [] as boolean[]];
      return (question) => {
        const key = toJson(question);
        if (!slots.has(key)) {
          verdicts[slots.size % 300] = rightVerdict(question);
          slots.set(key, slots.size % 300);
        }
        return verdicts[slots.get(key) as number];
      };
    },
  ),
  caching('cache-unordered', 'Caches verdicts by the unordered pair', (...sides) => sides.sort().join()),
  caching('cache-by-prefix', 'Caches verdicts by the first 200 characters of each side', (...sides) =>
    sides.map((text) => text.slice(0, 200)).join(),
  ),
  caching('cache-forgets-direction', 'Caches verdicts under a key that has no directions', (...sides) =>
    sides.join().replaceAll('"receive"', '"send"'),
  ),
  statefulMutant(
    'subtype',
    'cache-keeps-refuted',
    'Keeps what rested on an assumption that was then refuted',
    () => {
      const proved = new Set<string>();
      return (question) =>
        [question.left, question.right].every(isSmall)
          ? below(question.left, question.right, [], proved)
          : rightVerdict(question);
    },
  ),
];
