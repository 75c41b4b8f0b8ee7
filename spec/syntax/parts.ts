/** A text may hold several types, of which `FILE#NAME` chooses one. */
import type { Source } from './source';
import { errorAt } from './source';
import { abridged } from './wording';

export interface Part {
  /** Any of these chooses it. Messages show the first. */
  readonly names: readonly string[];
  readonly offset: number;
}

/** The part that the source asks for, or the only one. `what` they are is a plural, such as "machines". */
export function chosenPart<P extends Part>(source: Source, parts: readonly P[], what: string): P {
  const { name, part: wanted } = source;
  const fitting = parts.filter(({ names }) => wanted === undefined || names.includes(wanted));
  if (fitting.length === 1) return fitting[0];
  const listed = (fitting.length > 0 ? fitting : parts).map(({ names }) => names[0]);
  const choices = abridged(listed, ', ');
  if (fitting.length === 0) throw errorAt(source, 0, `it has no "${wanted}"; its ${what} are ${choices}`);
  const cause =
    new Set(listed).size < listed.length
      ? `two of its ${what} have one name: ${choices}`
      : `it has several ${what}: ${choices}. Choose one, as in ${name.startsWith('<') ? 'FILE' : name}#${listed[0]}`;
  throw errorAt(source, fitting[1].offset, cause);
}
