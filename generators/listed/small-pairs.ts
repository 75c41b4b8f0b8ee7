/** Every small pair of a form. */
import type { Pair } from '../../spec/question';
import type { QuestionForm } from '../form';
import { labelsOf } from '../names/names';

/** Those of `size` nodes in all, over the labels a and b. Of two that differ by swapping those, one is left out. */
function* pairsOfSize(form: QuestionForm, size: number): Generator<Pair> {
  const { left: lefts, right: rights } = form.listed;
  for (let leftSize = 1; leftSize < size; leftSize++) {
    for (const right of rights(size - leftSize))
      for (const left of lefts(leftSize)) if (labelsOf({ left, right })[0] !== 'b') yield { left, right };
  }
}

/** Listing them takes as long as a short run, so the lists of each form are kept. */
const listed = new Map<QuestionForm, Map<number, Pair[]>>();

function listUpTo(form: QuestionForm, most: number): Pair[] {
  const found: Pair[] = [];
  for (let size = 2, complete = 0; ; size++, complete = found.length) {
    for (const pair of pairsOfSize(form, size)) {
      found.push(pair);
      if (found.length > most) return found.slice(0, complete);
    }
  }
}

/** All pairs up to the largest size at which they number at most `most`, smallest first. */
export function smallPairs(form: QuestionForm, most: number): readonly Pair[] {
  const lists = listed.get(form) ?? new Map<number, Pair[]>();
  const pairs = lists.get(most) ?? listUpTo(form, most);
  listed.set(form, lists.set(most, pairs));
  return pairs;
}
