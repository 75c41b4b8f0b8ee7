/** Renamings keep a question's shape and verdict. So if one makes a failure go away, names are its cause. */
import type { NameKind } from '../../generators/names/names';
import {
  LABELS,
  labelsOf,
  NAME_KINDS,
  plainLabel,
  renameLabels,
  renaming,
  variablesOf,
} from '../../generators/names/names';
import { times } from '../../spec/lists';
import type { Question } from '../../spec/question';

/** Fresh names start with these, which the generators seldom use. */
const LETTERS = { label: 'klmnofghij', variable: 'uvwxyz', role: 'stpq' };

/** Through upper case, since ß and ss meet only there. */
const withoutCase = (name: string): string => name.toUpperCase().toLowerCase();

/** Names of one length, in order. None is in the question, since a checker may trip over any one name. */
function freshNames(question: Question, { noun }: NameKind, count: number): string[] {
  const letters = LETTERS[noun];
  const taken = new Set(NAME_KINDS.flatMap((kind) => kind.namesIn(question)).map(withoutCase));
  const single = [...letters].filter((letter) => !taken.has(letter));
  const most = count + taken.size;
  const longer = (): string[] =>
    times(most, (index) => letters[0] + plainLabel(index, 24 + most)).filter((name) => !taken.has(name));
  return (single.length >= count ? single : longer()).slice(0, count).sort();
}

/** Their order is kept, since a checker may go wrong by that too. */
export function withFreshNames(question: Question, kind: NameKind, names = kind.namesIn(question)): Question {
  const fresh = freshNames(question, kind, names.length);
  const freshFor = renaming(names.toSorted(), (index) => fresh[index]);
  const renamed = new Set(names);
  return kind.rename(question, (name) => (renamed.has(name) ? freshFor(name) : name));
}

/** The labels that differ from an earlier one in case alone. */
export function caseTwins(question: Question): string[] {
  const labels = labelsOf(question).sort();
  const firstOf = new Map(labels.toReversed().map((label) => [withoutCase(label), label]));
  return labels.filter((label) => firstOf.get(withoutCase(label)) !== label);
}

export function labelsLikeVariables(question: Question): string[] {
  const variables = new Set(variablesOf(question));
  return labelsOf(question).filter((label) => variables.has(label));
}

/** Fresh labels that still differ in case alone where the old ones did. A label that is a variable too stays, and so do its twins. */
export function withFreshSpelling(question: Question): Question {
  const staying = new Set(labelsLikeVariables(question).map(withoutCase));
  const labels = labelsOf(question).filter((label) => !staying.has(withoutCase(label)));
  const stems = [...new Set(labels.sort().map(withoutCase))];
  const fresh = freshNames(question, LABELS, stems.length);
  const freshStem = renaming(stems, (index) => fresh[index]);
  const width = Math.ceil(Math.log2(1 + labels.length - stems.length));
  const twinsSoFar = new Map<string, number>();
  const spellings = new Map<string, string>();
  for (const label of labels) {
    const stem = freshStem(withoutCase(label)).padEnd(width, 'z');
    const twin = twinsSoFar.get(stem) ?? 0;
    twinsSoFar.set(stem, twin + 1);
    // The bits of its number say which letters are capitals.
    spellings.set(
      label,
      [...stem].map((letter, at) => ((twin >> at) & 1 ? letter.toUpperCase() : letter)).join(''),
    );
  }
  return renameLabels(question, (label) => spellings.get(label) ?? label);
}
