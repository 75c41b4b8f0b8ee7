/** How a checker wants its questions: which names it can spell, in which syntax, and which way round. */
import { changeRoles, rolesOf } from '../../generators/names/names';
import { respell, spelledNames } from '../../generators/names/spelling';
import { sidesOf, swapsSides } from '../../relations/table';
import { withSmallEquationsAsTrees } from '../../shrinking/equations';
import { withoutEquations } from '../../spec/equations';
import { InputError } from '../../spec/errors';
import type { Pair, Question, Relation } from '../../spec/question';
import { mapSides } from '../../spec/question';
import type { Sides } from '../../spec/sides';
import { hasMessages, pairOfInputs } from '../../spec/sides';
import type { NameTests } from '../../spec/syntax/read-templates';
import { readByTemplates, readQueryByTemplates } from '../../spec/syntax/read-templates';
import type { Source } from '../../spec/syntax/source';
import { SourceError } from '../../spec/syntax/source';
import type { Templates } from '../../spec/syntax/templates';
import { isSystem } from '../../spec/terms';
import { isWellFormed } from '../../spec/well-formed';
import type { Finding } from '../results';
import type { Settings } from '../settings';
import { namesOf } from './config-names';
import { everyMessageHas } from './config-templates';
import type { SentValues } from './writer';
import { writerOf } from './writer';

export interface Dialect {
  readonly hasTemplates: boolean;
  readonly takesEquations: boolean;
  /** A question about equations as trees, unless the checker takes many equations. Undefined if it cannot be sent. */
  unpack(question: Question): Question | undefined;
  /** The same question in names that the checker can spell. */
  spell(question: Question): Question;
  /** The two sides in the order in which the checker takes them. */
  sides(question: Question): Pair;
  texts(question: Question): Finding['text'];
  /** The sides as they stand in a JSON document: terms, or strings in a text syntax. */
  values(question: Question): SentValues & { readonly query?: string };
  /**
   * What `{left}`, `{right}`, `{equations}`, `{query}` and `{relation}` stand for in this template or command.
   * Beside `{equations}`, the sides are references.
   */
  placeholders(question: Question, template: string): (name: string) => string;
  /** Two sides, or one whole query, in the checker's templates and order. Absent if it has no templates. */
  read?(sources: readonly Source[], relation: Relation): Pair;
  /** From the checker's order to the paper's, or back. */
  reorder(pair: Pair, relation: Relation): Pair;
}

const QUESTION_PLACEHOLDER = /\{(left|right|equations|query|relation)\}/g;

export const filledWith = (template: string, valueOf: (name: string) => string): string =>
  template.replace(QUESTION_PLACEHOLDER, (_, name: string) => valueOf(name));

function checkEquations(
  { via, target, file, relations }: Settings,
  query: string | undefined,
  takesEquations: boolean,
): void {
  const uses = (placeholder: string): boolean =>
    [via === 'exec' ? target : '', file.template, query].some((text) => text?.includes(placeholder));
  if (uses('{equations}') && !takesEquations)
    throw new InputError('{equations} needs --syntax equations, or the template "definition"');
  if (uses('{query}') && (query === undefined || query.includes('{query}')))
    throw new InputError('{query} needs the template "query", and cannot stand in it');
  const other = relations.find((relation) => !hasMessages(sidesOf(relation)));
  if (takesEquations && other)
    throw new InputError(`equations are for session types, and ${other} is about others`);
}

function readerOf(templates: Templates, wholeInputs: readonly string[], names: NameTests): Dialect['read'] {
  return (sources, relation) => {
    const sides = sidesOf(relation);
    if (sources.length >= sides.inputs.length)
      return pairOfInputs(sides, (name, index) =>
        readByTemplates(sources[index], sides[name], templates, names),
      );
    let failure: SourceError | undefined;
    for (const whole of wholeInputs) {
      try {
        return readQueryByTemplates(
          sources[0],
          whole.replaceAll('{relation}', relation),
          sides,
          templates,
          names,
        );
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        if (!failure || error.offset > failure.offset) failure = error;
      }
    }
    throw failure ?? new InputError('types come in pairs: LEFT RIGHT');
  };
}

export function dialectOf(settings: Settings): Dialect {
  const { syntax, via } = settings;
  const templates = typeof syntax === 'object' ? syntax : undefined;
  const isJson = syntax === 'json' || (syntax === 'equations' && via !== 'exec');
  const { spellings, spellsAnything, tests } = namesOf(settings, isJson ? 'json' : syntax);
  const writer = writerOf(syntax, isJson, spellings);
  const takesEquations = writer.references !== undefined;
  const query = templates?.query;
  checkEquations(settings, query, takesEquations);

  const reorder: Dialect['reorder'] = ({ left, right }, relation) =>
    swapsSides(relation, settings.orientation) ? { left: right, right: left } : { left, right };

  const needsRoles = templates && everyMessageHas('role', templates);
  /** A role that no other choice has keeps the verdict, where a choice has none and the templates need one. */
  function withEveryRole(question: Question): Question {
    const spare = spelledNames(spellings, 'roles', new Set(rolesOf(question)))();
    return changeRoles(question, (role) => role ?? spare);
  }
  const asSent = (question: Question): [Pair, Sides] => [
    reorder(needsRoles ? withEveryRole(question) : question, question.relation),
    sidesOf(question.relation),
  ];

  const placeholders: Dialect['placeholders'] = (question, template) => {
    let texts: Partial<Record<string, string>> | undefined;
    const write = (template.includes('{equations}') && writer.references) || writer.texts;
    return (name) => {
      if (name === 'relation') return question.relation;
      if (name === 'query') return filledWith(query as string, placeholders(question, query as string));
      return (texts ??= { ...write(...asSent(question)) })[name] as string;
    };
  };
  const queryField = (question: Question): { query?: string } =>
    query ? { query: placeholders(question, query)('query') } : {};

  function unpack(question: Question): Question | undefined {
    const sides = sidesOf(question.relation);
    if (!isSystem(question.left) && !isSystem(question.right)) return question;
    if (takesEquations) return withSmallEquationsAsTrees(question, sides);
    if (templates?.edge) return question;
    return isWellFormed(question.left) ? mapSides(question, (side) => withoutEquations(side)) : undefined;
  }

  const wholeInputs = [query, settings.file.template?.replaceAll('{query}', () => query ?? '')].filter(
    (text) => text !== undefined,
  );
  return {
    hasTemplates: templates !== undefined,
    takesEquations,
    unpack,
    spell: (question) => (spellsAnything ? question : respell(question, spellings)),
    sides: (question) => writer.terms(...asSent(question)),
    texts: (question) => ({ ...writer.texts(...asSent(question)), ...queryField(question) }),
    values: (question) => ({ ...writer.values(...asSent(question)), ...queryField(question) }),
    placeholders,
    read: templates && readerOf(templates, wholeInputs, tests),
    reorder,
  };
}
