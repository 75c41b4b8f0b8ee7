/** How a checker wants its questions: which names it can spell, in which syntax, and which way round. */
import type { Spelling } from '../../generators/names';
import { respell } from '../../generators/names';
import { definitionOf, sidesOf } from '../../relations/table';
import { InputError } from '../../spec/errors';
import type { Pair, Question, Relation } from '../../spec/question';
import { SIDES } from '../../spec/question';
import { KEYWORDS, printTerm } from '../../spec/syntax/print';
import type { TemplateName, Templates } from '../../spec/syntax/templates';
import { templatePrinter } from '../../spec/syntax/templates';
import type { Language, Term } from '../../spec/terms';
import type { CheckerConfig, NameRule } from '../config';

export interface Dialect {
  readonly hasTemplates: boolean;
  /** The same question in names that the checker can spell. */
  spell(question: Question): Question;
  /** The two sides in the order in which the checker takes them. */
  sides(question: Question): Pair;
  texts(question: Question): Pair<string>;
  /** The sides as they stand in a JSON document: terms, or strings in a text syntax. */
  values(question: Question): Pair<Term | string>;
}

const CASES: Record<NonNullable<NameRule['case']>, (name: string) => string> = {
  lower: (name) => name.toLowerCase(),
  upper: (name) => name.toUpperCase(),
  capitalised: (name) => name[0].toUpperCase() + name.slice(1),
  uncapitalised: (name) => name[0].toLowerCase() + name.slice(1),
};

const SORT_NAMES = ['int', 'bool', 'string'];
const NAME_PATTERNS = {
  json: '[^]+',
  paper: '\\w+',
  bracket: '[A-Za-z0-9]+',
  custom: '[A-Za-z][A-Za-z0-9]*',
};

/** The templates that have no default. */
const NEEDED_TEMPLATES: Record<Language, readonly TemplateName[]> = {
  session: ['rec', 'send', 'receive', 'sendBranch', 'receiveBranch'],
  lambda: ['rec', 'top', 'bot', 'arrow'],
  formula: ['true', 'false', 'and', 'or', 'box', 'diamond', 'nu', 'sendAction', 'receiveAction'],
};

const neededTemplates = (relation: Relation): TemplateName[] =>
  SIDES.flatMap((side) => NEEDED_TEMPLATES[sidesOf(relation)[side]]);

function completed(config: CheckerConfig, relations: readonly Relation[]): Templates | undefined {
  if (typeof config.syntax !== 'object') return undefined;
  const { branch, separator = ', ', ...given } = config.syntax;
  const templates: Templates = {
    end: 'end',
    variable: '{name}',
    sort: '{name}',
    sendSeparator: separator,
    receiveSeparator: separator,
    ...(branch && { sendBranch: branch, receiveBranch: branch }),
    ...given,
  };
  const carries = (config.with ?? []).length > 0;
  const needed = [...relations.flatMap(neededTemplates), ...(carries ? (['payload'] as const) : [])];
  const missing = needed.find((name) => templates[name] === undefined);
  if (missing) throw new InputError(`its syntax lacks the template "${missing}"`);
  if (
    carries &&
    ![templates.sendBranch, templates.receiveBranch].every((text) => text?.includes('{payload}'))
  )
    throw new InputError('its branch templates need {payload}, since it takes sorts or payloads');
  return templates;
}

function spelling(
  role: string,
  rule: NameRule,
  pattern: string,
  isTaken: (name: string) => boolean,
): Spelling {
  const whole = new RegExp(`^(?:${rule.pattern ?? pattern})$`);
  const accepts = (name: string): boolean =>
    whole.test(name) && !rule.reserved?.includes(name) && !isTaken(name);
  const adapt = rule.case && CASES[rule.case];
  if (!['lab', 'vab', 'x12'].some((name) => accepts(adapt?.(name) ?? name)))
    throw new InputError(`its pattern for ${role} refuses plain names; for capitals, give "case" too`);
  return { accepts, adapt };
}

const wordsOf = (text: string): string[] => text.replace(/\{\w+\}/g, ' ').match(/\w+/g) ?? [];

export function dialectOf(config: CheckerConfig, relations: readonly Relation[]): Dialect {
  const templates = completed(config, relations);
  const builtIn = typeof config.syntax === 'string' ? config.syntax : config.exec ? 'paper' : 'json';
  const isJson = !templates && builtIn === 'json';
  const print = templates ? templatePrinter(templates) : (term: Term): string => printTerm(term, builtIn);

  const ownWords = templates ? Object.values(templates).flatMap(wordsOf) : KEYWORDS;
  const keywords = new Set([
    ...(isJson ? [] : [...ownWords, ...SORT_NAMES]),
    ...wordsOf(config.file?.template ?? ''),
  ]);
  // A tool may echo its input, and a label must not then be read as its verdict.
  const verdicts = [config.yes, config.no].flatMap((source) => (source ? [new RegExp(source)] : []));
  const isTaken = (name: string): boolean =>
    keywords.has(name) || (name.length > 3 && verdicts.some((verdict) => verdict.test(name)));
  const pattern = NAME_PATTERNS[templates ? 'custom' : builtIn];
  const labels = spelling('labels', config.names?.labels ?? {}, pattern, isTaken);
  const variables = spelling('variables', config.names?.variables ?? {}, pattern, isTaken);
  const spellsAnything = isJson && !config.names && keywords.size + verdicts.length === 0;

  const sides = ({ relation, left, right }: Question): Pair =>
    config.orientation === 'gay-hole' && definitionOf(relation).orientation
      ? { left: right, right: left }
      : { left, right };
  const texts = (question: Question): Pair<string> => ({
    left: print(sides(question).left),
    right: print(sides(question).right),
  });
  return {
    hasTemplates: templates !== undefined,
    spell: (question) => (spellsAnything ? question : respell(question, labels, variables)),
    sides,
    texts,
    values: isJson ? sides : texts,
  };
}
