/** Passes that keep the size, and make a question plainer, so that different seeds end at the same one. */
import { FEATURE_NAMES, withoutNameFeatures } from '../generators/features';
import type { NameKind } from '../generators/names/names';
import {
  changeRoles,
  labelsOf,
  NAME_KINDS,
  renameLabels,
  renameRoles,
  renameVariables,
  rolesOf,
  variablesOf,
  withDistinctBinders,
  withPlainLabels,
  withPlainRoles,
  withPlainVariables,
} from '../generators/names/names';
import { languageOf } from '../spec/languages';
import type { LanguageDefinition } from '../spec/languages/definition';
import { positions } from '../spec/positions';
import type { Question, Side } from '../spec/question';
import { mapSides, rewriteSides, SIDES, swapSides, withSide } from '../spec/question';
import { replaceAt } from '../spec/replacement';
import { areTwoTypes, hasMessages } from '../spec/sides';
import type { Language, Term } from '../spec/terms';
import { isChoice } from '../spec/terms';
import type { Candidate, Pass } from './pass';
import { chunks, evenSample, halvings } from './pass';

export function withSortedBranches(question: Question): Question {
  const sort = (term: Term): Term =>
    isChoice(term)
      ? {
          ...term,
          branches: term.branches.toSorted((p, q) => Number(p.label > q.label) - Number(p.label < q.label)),
        }
      : term;
  return rewriteSides(question, sort);
}

export const plainNames: Pass = function* (question, sides) {
  yield () => withPlainLabels(question);
  yield () => withDistinctBinders(question, sides, 'each-side');
  yield () => withDistinctBinders(question, sides, 'the-pair');
  yield () => withPlainVariables(question);
  yield () => withoutNameFeatures(question, sides, FEATURE_NAMES);
  yield () => withSortedBranches(question);
  yield () => withSortedBranches(withPlainLabels(question));
};

/** Names up to this long are left to the passes that change them a little at a time. */
const SHORT_ENOUGH = 64;

/** Cuts the first, the middle or the last half out of each long name. */
export const namesByHalves: Pass = function* (question) {
  for (const { namesIn, rename } of NAME_KINDS) {
    for (const quarters of namesIn(question).some(({ length }) => length > SHORT_ENOUGH) ? [0, 1, 2] : []) {
      const halved = (name: string): string => {
        const letters = [...name];
        return letters.toSpliced((quarters * letters.length) >> 2, letters.length >> 1).join('');
      };
      yield () => rename(question, (name) => (name.length > SHORT_ENOUGH ? halved(name) : name));
    }
  }
};

/** Changes to all names at once keep what they have in common, such as a prefix or joining into each other. */
function* simplerNames(
  question: Question,
  names: string[],
  plain: string,
  rename: NameKind['rename'],
): Generator<Candidate> {
  if (names.length > 12) return;
  const all =
    (change: (name: string) => string): Candidate =>
    () =>
      rename(question, (name) => change(name) || name);
  for (const name of names) {
    for (const simple of plain) {
      yield all((old) => (old === name ? simple : old));
      yield all((old) => (old === name ? simple : old === simple ? name : old));
      if (name.length > 1) yield all((old) => old.replaceAll(name, simple));
    }
  }
  const longest = Math.max(0, ...names.map((name) => [...name].length));
  for (const length of halvings(longest - 1)) {
    for (const start of evenSample(
      Array.from({ length: longest - length + 1 }, (_, index) => index),
      5,
    )) {
      const cut = (old: string): string => [...old].toSpliced(start, length).join('');
      yield all(cut);
      if (longest <= 12) for (const name of names) yield all((old) => (old === name ? cut(old) : old));
    }
  }
  const swapCase = (text: string): string =>
    text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase();
  for (const character of evenSample([...new Set(names.join(''))], 8)) {
    for (const simple of plain) {
      const swaps = new Map(
        [
          [character, simple],
          [simple, character],
          [swapCase(character), swapCase(simple)],
          [swapCase(simple), swapCase(character)],
        ].reverse() as [string, string][],
      );
      yield all((old) => [...old].map((letter) => swaps.get(letter) ?? letter).join(''));
      yield all((old) => old.replaceAll(character, simple));
    }
  }
}

export const simplerLabels: Pass = function* (question) {
  const labels = labelsOf(question);
  for (const chunk of labels.length > 12 ? chunks(labels, 4) : [])
    yield () => renameLabels(question, (label) => (chunk.includes(label) ? 'a' : label));
  yield* simplerNames(question, labels, 'abc', renameLabels);
  const shared = variablesOf(question).filter((name) => labels.includes(name));
  yield* simplerNames(question, shared, 'abc', (candidate, rename) =>
    renameVariables(renameLabels(candidate, rename), rename),
  );
};

export const simplerVariables: Pass = (question) =>
  simplerNames(question, variablesOf(question), 'xyz', renameVariables);

/** Drops the roles, or one of them; merges them; and spells them more plainly. */
export const simplerRoles: Pass = function* (question) {
  const roles = rolesOf(question);
  if (roles.length === 0) return;
  yield () => changeRoles(question, () => undefined);
  yield () => withPlainRoles(question);
  for (const dropped of evenSample(roles, 4))
    yield () => changeRoles(question, (role) => (role === dropped ? undefined : role));
  yield* simplerNames(question, roles, 'pq', renameRoles);
};

/** Every change of one choice's direction or one branch's label. */
function* localChanges(question: Question, side: Side): Generator<Candidate> {
  const at = (term: Term): Question => withSide(question, side, term);
  for (const place of evenSample(
    positions(question[side]).filter(({ term }) => isChoice(term)),
    10,
  )) {
    const { term } = place;
    if (!isChoice(term)) continue;
    if (term.kind === 'receive') yield () => at(replaceAt(place, { ...term, kind: 'send' }));
    for (const [index, branch] of term.branches.slice(0, 3).entries()) {
      for (const label of ['a', 'b'])
        yield () =>
          at(replaceAt(place, { ...term, branches: term.branches.with(index, { ...branch, label }) }));
    }
  }
}

function turnedRound(term: Term, language: Language): Term {
  const { turnRound }: LanguageDefinition = languageOf(language);
  return turnRound?.(term) ?? term;
}

export const symmetries: Pass = function* (question, sides) {
  const swapped = (original: Question): Question => (areTwoTypes(sides) ? swapSides(original) : original);
  yield () => swapped(question);
  if (!hasMessages(sides)) return;
  const turned = mapSides(question, (term, side) => turnedRound(term, sides[side]));
  const allSend = rewriteSides(question, (term) => (isChoice(term) ? { ...term, kind: 'send' } : term));
  for (const other of [allSend, turned])
    yield* [() => other, () => swapped(other), () => withPlainLabels(swapped(other))];
  for (const side of SIDES) yield* localChanges(question, side);
};
