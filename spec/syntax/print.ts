/** The built-in syntaxes. Reading what they print gives the same term back. */
import { binderNames } from '../binding';
import type { Action, Term } from '../terms';
import { isDirected } from '../terms';
import { render, toJson } from './render';
import { isBareName } from './scanner';
import type { Speller, Templates } from './templates';
import { templateExpander } from './templates';

export const SYNTAXES = ['json', 'paper', 'bracket'] as const;
export type SyntaxName = (typeof SYNTAXES)[number];

export const KEYWORDS = ['end', 'rec', 'top', 'bot', 'nu', 'true', 'false'];

const PAPER: Templates = {
  end: 'end',
  variable: '{name}',
  rec: 'rec {name}. {body}',
  send: '{ {branches} }',
  receive: '{ {branches} }',
  singleSend: '{branches}',
  singleReceive: '{branches}',
  sendBranch: '!{label}{payload}.{next}',
  receiveBranch: '?{label}{payload}.{next}',
  sendSeparator: ' + ',
  receiveSeparator: ' & ',
  payload: '<{type}>',
  sort: '{name}',
  top: 'top',
  bot: 'bot',
  arrow: '{from} -> {to}',
  true: 'true',
  false: 'false',
  and: '{left} && {right}',
  or: '{left} || {right}',
  box: '[{action}]{body}',
  diamond: '<{action}>{body}',
  nu: 'nu {name}. {body}',
  sendAction: '!{label}',
  receiveAction: '?{label}',
};

const BRACKET: Templates = {
  ...PAPER,
  rec: 'rec {name} . {body}',
  send: '[{branches}]',
  receive: '[{branches}]',
  sendBranch: '!{label}{payload}; {next}',
  receiveBranch: '?{label}{payload}; {next}',
  sendSeparator: ', ',
  receiveSeparator: ', ',
};

const printLabel = (label: string): string => (isBareName(label) ? label : JSON.stringify(label));

export const printAction = (action: Action): string =>
  isDirected(action) ? action[0] + printLabel(action.slice(1)) : action;

/** The binders of the term being printed: a sort of the same name must be quoted. */
let boundNames = (): ReadonlySet<string> => new Set();

const spell: Speller = (name, role) => {
  if (role === 'label') return printLabel(name);
  const misleads =
    KEYWORDS.includes(name) || /^[μν]/.test(name) || (role === 'sort' && boundNames().has(name));
  return misleads ? JSON.stringify(name) : printLabel(name);
};

const EXPANDERS = { paper: templateExpander(PAPER, spell), bracket: templateExpander(BRACKET, spell) };

const LOOSENESS: Partial<Record<Term['kind'], number>> = { and: 1, or: 2, arrow: 2, nu: 3, rec: 3 };

/** The loosest operator that may stand bare as a node's first and as its second subterm. */
const ALLOWED: Partial<Record<Term['kind'], number[]>> = {
  and: [1, 0],
  or: [2, 1],
  arrow: [0, 3],
  box: [0],
  diamond: [0],
  'box-except': [0],
};

function parenthesise(term: Term, pieces: (string | Term)[]): (string | Term)[] {
  const allowed = ALLOWED[term.kind];
  if (!allowed) return pieces;
  let seen = 0;
  return pieces.flatMap((piece) =>
    typeof piece !== 'string' && (LOOSENESS[piece.kind] ?? 0) > allowed[seen++] ? ['(', piece, ')'] : [piece],
  );
}

/** Prints a type or a formula. */
export function printTerm(root: Term, syntax: SyntaxName = 'paper'): string {
  if (syntax === 'json') return toJson(root);
  let names: Set<string> | undefined;
  boundNames = () => (names ??= new Set(binderNames(root)));
  return render(root, (term) => {
    if (term.kind !== 'box-except') return parenthesise(term, EXPANDERS[syntax](term));
    const others = term.actions.length === 0 ? '*' : `~{${term.actions.map(printAction).join(', ')}}`;
    return parenthesise(term, [`[${others}]`, term.body]);
  });
}
