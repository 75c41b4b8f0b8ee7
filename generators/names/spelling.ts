/** Replacing the names that a checker cannot spell. */
import type { Question } from '../../spec/question';
import type { NameKind } from './names';
import { NAME_KINDS, plainLabel, plainRole, plainVariable } from './names';

/** Which names can be written. `adapt` may change a name's case to make it so. */
export interface Spelling {
  readonly accepts: (name: string) => boolean;
  readonly adapt?: (name: string) => string;
}

export type SpelledKind = `${NameKind['noun']}s`;
export type Spellings = Record<SpelledKind, Spelling>;

const REPLACEMENTS: Record<SpelledKind, (index: number) => string> = {
  labels: plainLabel,
  variables: (index) => (index % 2 ? `v${plainLabel(index >> 1)}` : plainVariable(index >> 1)),
  roles: plainRole,
};

/** So many refused names in a row mean that the pattern takes no more. */
const MOST_TRIES = 2000;

/** Gives names that can be written and are not in `taken`, and adds them to it. `wanted` is tried first. */
export function spelledNames(
  spellings: Spellings,
  kind: SpelledKind,
  taken: Set<string>,
): (wanted?: string) => string {
  const { accepts, adapt = (name) => name } = spellings[kind];
  let index = 0;
  return (wanted = REPLACEMENTS[kind](index++)) => {
    let spelled = adapt(wanted);
    for (const limit = index + MOST_TRIES; (taken.has(spelled) || !accepts(spelled)) && index < limit;)
      spelled = adapt(REPLACEMENTS[kind](index++));
    taken.add(spelled);
    return spelled;
  };
}

export const canSpell = ({ accepts, adapt }: Spelling, name: string): boolean =>
  (adapt?.(name) ?? name) === name && accepts(name);

/** The same question with each name that cannot be written replaced, one for one. */
export function respell(question: Question, spellings: Spellings): Question {
  let spelled = question;
  for (const { noun, namesIn, rename } of NAME_KINDS) {
    const [kind, names] = [`${noun}s` as const, namesIn(question)];
    const kept = new Set(names.filter((name) => canSpell(spellings[kind], name)));
    if (kept.size === names.length) continue;
    const replacement = spelledNames(spellings, kind, new Set(kept));
    const changes = new Map(names.filter((name) => !kept.has(name)).map((name) => [name, replacement(name)]));
    spelled = rename(spelled, (name) => changes.get(name) ?? name);
  }
  return spelled;
}
