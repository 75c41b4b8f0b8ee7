import type { Respellings } from '../syntax/nearest-spelling';
import type { Scanner } from '../syntax/scanner';
import type { Source } from '../syntax/source';
import type { TemplateName, Templates } from '../syntax/templates';
import type { Binder, Term } from '../terms';

/** What a reader of other notations gets. */
export interface Reading<T> {
  readonly source: Source;
  /** The source is a stored file, which must open as it did when it was written. */
  readonly isStored?: boolean;
  /** Reads a part of a source, from `start` on, by the language's own parser. */
  parse(source: Source, start: number): T;
}

/** What code that serves every language needs to know of one. It never asks which one it has. */
export interface LanguageDefinition<T extends Term = Term> {
  /** For messages: what one of its terms is called, and which function of the library reads one. */
  readonly noun: string;
  readonly readerName: string;

  readonly binderKind: Binder['kind'];
  /** Its smallest closed terms. */
  readonly leaves: readonly T[];
  /** Its terms are made of choices. Only such a term can carry sorts, name roles, or be written as equations or an automaton. */
  readonly hasMessages: boolean;
  /** The term with sends and receives exchanged. Absent if it has neither. */
  turnRound?(term: T): T;

  parse(scanner: Scanner): T;
  /** The term, if the source is in a notation that the parser does not read, such as an automaton. */
  readOtherNotation?(reading: Reading<T>): T | undefined;
  /** What a syntax error may propose in place of what was written. */
  readonly respellings: Respellings;
  /** The templates that a tool's own syntax must have to print it. */
  neededTemplates(templates: Templates): readonly TemplateName[];
}
