/** Concrete syntaxes as templates, so that a user can describe their tool's without code. */
import { InputError } from '../errors';
import type { Action, Branch, Choice, Sort, Term } from '../terms';
import { isChoice, isDirected } from '../terms';
import { render } from './render';

/** The placeholders of each template. Any other text, braces included, stands for itself. */
export const PLACEHOLDERS = {
  end: [],
  variable: ['name'],
  rec: ['name', 'body'],
  send: ['branches', 'role'],
  receive: ['branches', 'role'],
  singleSend: ['branches', 'role'],
  singleReceive: ['branches', 'role'],
  sendBranch: ['label', 'next', 'payload', 'role'],
  receiveBranch: ['label', 'next', 'payload', 'role'],
  sendSeparator: [],
  receiveSeparator: [],
  payload: ['type'],
  noPayload: [],
  sort: ['name'],
  sortSeparator: [],
  top: [],
  bot: [],
  arrow: ['from', 'to'],
  true: [],
  false: [],
  and: ['left', 'right'],
  or: ['left', 'right'],
  box: ['action', 'body'],
  diamond: ['action', 'body'],
  nu: ['name', 'body'],
  sendAction: ['label', 'payload', 'role'],
  receiveAction: ['label', 'payload', 'role'],
  definition: ['name', 'type'],
  definitionSeparator: [],
  reference: ['name'],
  query: ['equations', 'left', 'right'],
  automaton: ['start', 'states', 'edges', 'stateCount', 'edgeCount'],
  start: ['name'],
  state: ['name', 'edges'],
  stateSeparator: [],
  edge: ['from', 'to', 'action'],
  edgeSeparator: [],
} as const satisfies Record<string, readonly string[]>;

const OPTIONAL_PLACEHOLDERS = 'payload role equations start states edges stateCount edgeCount'.split(' ');

/** The placeholders that a template must use. An edge that stands inside its state need not say where it is from. */
export const neededPlaceholders = (template: TemplateName): string[] =>
  PLACEHOLDERS[template].filter(
    (name) => !OPTIONAL_PLACEHOLDERS.includes(name) && !(template === 'edge' && name === 'from'),
  );

export type TemplateName = keyof typeof PLACEHOLDERS;
export type Templates = Partial<Record<TemplateName, string>>;

/** The template for a choice of one branch, in each direction. */
export const SINGLE = { send: 'singleSend', receive: 'singleReceive' } as const;

/** How a name is written where it stands. */
export type Speller = (name: string, use: 'label' | 'variable' | 'sort' | 'role') => string;

type Piece = string | Term;
type Values = Partial<Record<string, Piece | Piece[]>>;

const PLACEHOLDER = new RegExp(`\\{(${[...new Set(Object.values(PLACEHOLDERS).flat())].join('|')})\\}`);

/** Text and the names of placeholders, by turns. */
export const splitTemplate = (template: string): string[] => template.split(PLACEHOLDER);

/** Fills a template whose values are all text. */
export const filledTemplate = (template: string, values: Partial<Record<string, string>>): string =>
  splitTemplate(template)
    .map((part, index) => (index % 2 === 0 ? part : (values[part] ?? `{${part}}`)))
    .join('');

/** Turns a node into its text and subterms. */
export function templateExpander(templates: Templates, spell: Speller): (term: Term) => Piece[] {
  const compiled = new Map(Object.entries(templates).map(([name, text]) => [name, splitTemplate(text)]));

  function fill(name: string, values: Values = {}, into: Piece[] = []): Piece[] {
    const template = compiled.get(name);
    if (!template) throw new InputError(`the syntax has no template "${name}", which this term needs`);
    template.forEach((part, index) => {
      const value = index % 2 === 0 ? part : (values[part] ?? `{${part}}`);
      if (Array.isArray(value)) for (const piece of value) into.push(piece);
      else if (value !== '') into.push(value);
    });
    return into;
  }

  function branchValues({ label, payload, next }: Branch, role: string): Values {
    const carried = payload ? fill('payload', { type: payload }) : (templates.noPayload ?? '');
    return { label: spell(label, 'label'), payload: carried, next, role };
  }

  function choice({ kind, branches, role: name }: Choice): Piece[] {
    const role = name ? spell(name, 'role') : '';
    const pieces: Piece[] = [];
    branches.forEach((branch, index) => {
      if (index > 0) fill(`${kind}Separator`, {}, pieces);
      fill(`${kind}Branch`, branchValues(branch, role), pieces);
    });
    const single = SINGLE[kind];
    return fill(branches.length === 1 && compiled.has(single) ? single : kind, { branches: pieces, role });
  }

  /** Several sorts of one message are one sort whose name has commas. */
  function sorts({ name }: Sort): Piece[] {
    const pieces: Piece[] = [];
    (compiled.has('sortSeparator') ? name.split(',') : [name]).forEach((part, index) => {
      if (index > 0) fill('sortSeparator', {}, pieces);
      fill('sort', { name: spell(part, 'sort') }, pieces);
    });
    return pieces;
  }

  function action(name: Action): Piece[] {
    if (!isDirected(name)) return [name];
    const values = { label: spell(name.slice(1), 'label'), payload: templates.noPayload ?? '', role: '' };
    return fill(name[0] === '!' ? 'sendAction' : 'receiveAction', values);
  }

  return (term) => {
    if (isChoice(term)) return choice(term);
    if (term.kind === 'sort') return sorts(term);
    const values = { ...term } as Values;
    if ('name' in term) values.name = spell(term.name, 'variable');
    if ('action' in term) values.action = action(term.action);
    return fill(term.kind === 'var' ? 'variable' : term.kind, values);
  };
}

/** A printer for a tool's own syntax. Names are written as they are. */
export function templatePrinter(templates: Templates): (term: Term) => string {
  const expand = templateExpander(templates, (name) => name);
  return (term) => render(term, expand);
}
