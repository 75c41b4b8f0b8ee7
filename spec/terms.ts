/** The three term languages. Each value is also its own JSON form, and is never mutated. */

/** A use of the nearest binder of this name. With `equations`, it is closed, and stands for the one of its name. */
export interface Variable {
  readonly kind: 'var';
  readonly name: string;
  readonly equations?: readonly Equation[];
}

/** A named session type. It may use the name of any equation in its list, and no variable from outside the list. */
export interface Equation {
  readonly name: string;
  readonly type: SessionType;
}

/** A type that is given by equations. */
export type System = Variable & { readonly equations: readonly Equation[] };

/** `rec name. body`. */
export interface Rec<Body> {
  readonly kind: 'rec';
  readonly name: string;
  readonly body: Body;
}

/** `send` is the internal choice ⊕, `receive` the external choice &. */
export type Direction = 'send' | 'receive';

export const DIRECTIONS: readonly Direction[] = ['send', 'receive'];

/** A base sort such as `int`, compared by name. Several sorts make one, with commas in its name: `int,bool`. */
export interface Sort {
  readonly kind: 'sort';
  readonly name: string;
}

/** What a message carries: a base sort or a session type (Section 7), which may use the variables in scope. */
export type Payload = Sort | SessionType;

/** One message of a choice, and what follows it. */
export interface Branch {
  readonly label: string;
  readonly payload?: Payload;
  readonly next: SessionType;
}

/** A choice among messages that are all sent, or all received. Their labels differ. */
export interface Choice {
  readonly kind: Direction;
  readonly branches: readonly Branch[];
  /** The participant that the messages go to, or come from. */
  readonly role?: string;
}

/** The finished session. */
export interface End {
  readonly kind: 'end';
}

/** A session type, as in Section 2.1. */
export type SessionType = End | Choice | Rec<SessionType> | Variable;

/** A function type. */
export interface Arrow {
  readonly kind: 'arrow';
  readonly from: LambdaType;
  readonly to: LambdaType;
}

/** A recursive λ-calculus type, as in Appendix B.1. */
export type LambdaType =
  { readonly kind: 'top' } | { readonly kind: 'bot' } | Arrow | Rec<LambdaType> | Variable;

/** `!label` or `?label` for session types; `0`, `1`, `top` or `bot` for λ-calculus types. */
export type Action = string;

/** The greatest fixpoint `nu name. body`. */
export interface Nu {
  readonly kind: 'nu';
  readonly name: string;
  readonly body: Formula;
}

/** A formula, as in Section 3.1. `box-except` is the abbreviation [¬A]φ, kept whole so that it needs no alphabet. */
export type Formula =
  | { readonly kind: 'true' }
  | { readonly kind: 'false' }
  | { readonly kind: 'and' | 'or'; readonly left: Formula; readonly right: Formula }
  | { readonly kind: 'box' | 'diamond'; readonly action: Action; readonly body: Formula }
  | { readonly kind: 'box-except'; readonly actions: readonly Action[]; readonly body: Formula }
  | Nu
  | Variable;

/** A type of either language. */
export type Type = SessionType | LambdaType;
/** A node of any of the three languages. */
export type Term = Type | Sort | Formula;
export type Binder = Rec<SessionType> | Rec<LambdaType> | Nu;

/** The terms of each language, by its name. */
export interface Languages {
  session: SessionType;
  lambda: LambdaType;
  formula: Formula;
}
export type Language = keyof Languages;
export const LANGUAGES: readonly Language[] = ['session', 'lambda', 'formula'];

export const END: End = { kind: 'end' };
export const TOP = { kind: 'top' } as const;
export const BOT = { kind: 'bot' } as const;

export const variable = (name: string): Variable => ({ kind: 'var', name });
export const rec = <Body>(name: string, body: Body): Rec<Body> => ({ kind: 'rec', name, body });
export const arrow = (from: LambdaType, to: LambdaType): Arrow => ({ kind: 'arrow', from, to });

const SESSION_KINDS: ReadonlySet<string> = new Set(['end', 'send', 'receive', 'rec', 'var']);

const startsAsSessionType = (term: Term): term is SessionType => SESSION_KINDS.has(term.kind);

/** For a term that code for every language has handed back. Throws if its root is of another language. */
export function asSessionType(term: Term): SessionType {
  if (startsAsSessionType(term)) return term;
  throw new TypeError(`a session type is needed here, and not "${term.kind}"`);
}

/** A choice of one branch. */
export function message(kind: Direction, label: string, next: SessionType = END): Choice {
  return { kind, branches: [{ label, next }] };
}

/** Tells a term from the other values that stand beside terms. It does not check the term. */
export const isTerm = (value: unknown): value is Term =>
  typeof value === 'object' && value !== null && 'kind' in value;
export const isChoice = (term: Term): term is Choice => term.kind === 'send' || term.kind === 'receive';
export const isBinder = (term: Term): term is Binder => term.kind === 'rec' || term.kind === 'nu';
export const isSystem = (term: Term): term is System => term.kind === 'var' && Boolean(term.equations);
/** JSON may say null for a role that is absent. */
export const haveSameRole = (one: Choice, other: Choice): boolean => (one.role ?? '') === (other.role ?? '');
/** The name of the base sort that a message carries, if it carries one. */
export const sortOf = ({ payload }: Branch): string | undefined =>
  payload?.kind === 'sort' ? payload.name : undefined;
/** The same for two messages exactly if they have one label, and one sort or none. */
export const messageKey = (label: string, sort?: string): string =>
  sort === undefined ? `:${label}` : `${sort.length}:${sort}${label}`;
export const opposite = (direction: Direction): Direction => (direction === 'send' ? 'receive' : 'send');
export const actionOf = (direction: Direction, label: string): Action =>
  (direction === 'send' ? '!' : '?') + label;
export const isDirected = (action: Action): boolean => action[0] === '!' || action[0] === '?';
