/** The built-in syntaxes. Reading what they print gives the same term back. */
import { binderNames } from '../binding';
import { asSystem, hasEquations, startingWith } from '../equations';
import type { Action, Equation, SessionType, Term } from '../terms';
import { asSessionType, isChoice, isDirected, isSystem } from '../terms';
import { termProblem } from './json-term';
import { render, toJson } from './render';
import { isBareName } from './scanner';
import type { Speller, Templates } from './templates';
import { templateExpander } from './templates';

export const SYNTAXES = ['json', 'paper', 'bracket', 'equations'] as const;
/**
 * A built-in syntax.
 * @useDeclaredType
 */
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
  sendBranch: '{role}!{label}{payload}.{next}',
  receiveBranch: '{role}?{label}{payload}.{next}',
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
  sendBranch: '{role}!{label}{payload}; {next}',
  receiveBranch: '{role}?{label}{payload}; {next}',
  sendSeparator: ', ',
  receiveSeparator: ', ',
};

const printLabel = (label: string): string => (isBareName(label) ? label : JSON.stringify(label));

const isKeywordLike = (name: string): boolean => KEYWORDS.includes(name) || /^[μν]/.test(name);
export const printName = (name: string): string =>
  isKeywordLike(name) ? JSON.stringify(name) : printLabel(name);

export const printAction = (action: Action, role?: string): string =>
  isDirected(action) ? (role ? printName(role) : '') + action[0] + printLabel(action.slice(1)) : action;

/** The binders and equations of the term being printed: a sort of the same name must be quoted. */
let boundNames = (): ReadonlySet<string> => new Set();

const spell: Speller = (name, use) => {
  if (use !== 'sort') return use === 'label' ? printLabel(name) : printName(name);
  const isPlain = name.split(',').every((part) => printName(part) === part && !boundNames().has(part));
  return isPlain ? name : JSON.stringify(name);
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

const isQuotedVariable = (piece: string | Term): boolean =>
  typeof piece !== 'string' && piece.kind === 'var' && printName(piece.name) !== piece.name;

function parenthesise(term: Term, pieces: (string | Term)[]): (string | Term)[] {
  // A quoted name as a whole payload is a sort.
  if (isChoice(term) && term.branches.some(({ payload }) => payload?.kind === 'var'))
    return pieces.flatMap((piece, index) =>
      pieces[index - 1] === '<' && isQuotedVariable(piece) ? ['(', piece, ')'] : [piece],
    );
  const allowed = ALLOWED[term.kind];
  if (!allowed) return pieces;
  let seen = 0;
  return pieces.flatMap((piece) =>
    typeof piece !== 'string' && (LOOSENESS[piece.kind] ?? 0) > allowed[seen++] ? ['(', piece, ')'] : [piece],
  );
}

type TextSyntax = keyof typeof EXPANDERS;

/** Undefined if the term has equations in it. */
function printTree(root: Term, syntax: TextSyntax): string | undefined {
  let isTree = true;
  const text = render(root, (term) => {
    isTree &&= !isSystem(term);
    // Without braces, a role with the name of a variable could be read as that variable.
    if (isChoice(term) && term.role && term.branches.length === 1 && boundNames().has(term.role))
      return ['{ ', ...parenthesise(term, EXPANDERS[syntax](term)), ' }'];
    if (term.kind !== 'box-except') return parenthesise(term, EXPANDERS[syntax](term));
    const others =
      term.actions.length === 0 ? '*' : `~{${term.actions.map((action) => printAction(action)).join(', ')}}`;
    return parenthesise(term, [`[${others}]`, term.body]);
  });
  return isTree ? text : undefined;
}

/** One equation a line, in the order given. Their types must have no equations in them. */
export function printEquations(equations: readonly Equation[], syntax: TextSyntax = 'paper'): string {
  let names: Set<string> | undefined;
  boundNames = () => (names ??= new Set(equations.flatMap(({ name, type }) => [name, ...binderNames(type)])));
  return equations.map(({ name, type }) => `${printName(name)} = ${printTree(type, syntax)}`).join('\n');
}

function printSystem(root: SessionType, syntax: TextSyntax): string {
  const isFlat = isSystem(root) && !root.equations.some(({ type }) => hasEquations(type));
  const { name, equations } = isFlat ? root : asSystem(root);
  return printEquations(startingWith(name, equations), syntax);
}

/** Prints a type or a formula. The syntax `equations` is for closed session types; other terms come out as in `paper`. */
export function printTerm(root: Term, syntax: SyntaxName = 'paper'): string {
  if (syntax === 'json') return toJson(root);
  if (syntax === 'equations') {
    const isClosedType = !termProblem(root, 'session', { mayHaveOtherFields: true });
    return isClosedType ? printEquations(asSystem(asSessionType(root)).equations) : printTerm(root);
  }
  let names: Set<string> | undefined;
  boundNames = () => (names ??= new Set(binderNames(root)));
  return printTree(root, syntax) ?? printSystem(asSessionType(root), syntax);
}
