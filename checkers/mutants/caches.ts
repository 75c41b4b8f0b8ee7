/** Faults that show only after other questions to the same process. */
import { toJson } from '../../spec/syntax/render';
import type { Term } from '../../spec/terms';
import { isChoice } from '../../spec/terms';
import { unfold } from '../../spec/transitions';
import { nodeCount } from '../../spec/sizes';
import { decide } from '../certify';
import type { Checker } from '../checker';
import { statefulMutant } from './mutant';

function caching(name: string, description: string, key: (left: string, right: string) => string): Checker {
  return statefulMutant('subtype', name, description, () => {
    const verdicts = new Map<string, boolean>();
    return (question) => {
      const own = key(toJson(question.left), toJson(question.right));
      if (!verdicts.has(own)) verdicts.set(own, decide(question));
      return verdicts.get(own) as boolean;
    };
  });
}

/** The pairs one step on from a pair. */
function successors(left: Term, right: Term): [Term, Term][] {
  const [t, u] = [unfold(left), unfold(right)];
  if (!isChoice(t) || !isChoice(u)) return [];
  return t.branches.flatMap((own) =>
    u.branches.filter(({ label }) => label === own.label).map(({ next }): [Term, Term] => [own.next, next]),
  );
}

export const CACHE_MUTANTS: Checker[] = [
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
      return (question) => {
        const { left, right } = question;
        if (nodeCount(left) + nodeCount(right) > 300) return decide(question);
        if (proved.has(toJson([left, right]))) return true;
        for (const pair of successors(left, right)) {
          const next = successors(...pair);
          const loopsBack = next.length === 1 && next[0][0] === left && next[0][1] === right;
          if (loopsBack) proved.add(toJson(pair));
        }
        return decide(question);
      };
    },
  ),
];
