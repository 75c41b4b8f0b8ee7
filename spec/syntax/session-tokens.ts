/** The symbols of session types, and looking ahead for what a name starts. */
import type { Direction } from '../terms';
import type { Scanner } from './scanner';

export const SIGNS: Partial<Record<string, Direction>> = { '!': 'send', '?': 'receive' };
export const OPERATORS: Partial<Record<string, Direction | 'either'>> = {
  '+': 'send',
  '⊕': 'send',
  '&': 'receive',
  ',': 'either',
};
/** What may stand between a role and its messages, beside ! and ?. */
const ROLE_OPERATORS: readonly [string, Direction][] = [
  ['⊕', 'send'],
  ['(+)', 'send'],
  ['&', 'receive'],
];
/** The label of a message that is written without one, as in `![int]`. It is Scribble's name for that. */
export const NO_LABEL = 'EMPTY_OP';
/** Each with its closer. The angle brackets come only after an operator, as Gay and Hole have them. */
export const OPENERS: Partial<Record<string, string>> = { '{': '}', '[': ']', '(': ')', '<': '>', '⟨': '⟩' };

function afterName(scanner: Scanner, look: (name: string) => boolean): boolean {
  return scanner.seesName() && scanner.ahead(() => look(scanner.name('a name')));
}

/** A role touches its sign, so that a missing operator, as in `!a.x !b`, is not read as one. */
export const seesRole = (scanner: Scanner): boolean => afterName(scanner, () => scanner.touching in SIGNS);

/** `A =` or `type A =`. */
export const seesEquation = (scanner: Scanner): boolean =>
  afterName(
    scanner,
    (name) => scanner.peek() === '=' || (name === 'type' && afterName(scanner, () => scanner.peek() === '=')),
  );

/** In `+{…`, whether a label comes next, and not a type. */
export const seesBareLabel = (scanner: Scanner): boolean =>
  afterName(scanner, (name) => {
    if (scanner.touching in SIGNS) return false;
    if (scanner.peek() === ':') return true;
    const startsBinder = name.startsWith('μ') || ((name === 'rec' || name === 'mu') && scanner.seesName());
    // Format version 1 read `+{end}` as `end`.
    return !startsBinder && !(scanner.isStored && Object.values(OPENERS).includes(scanner.peek()));
  });

/** After a name: takes an operator that makes it a role, as in `p⊕a`, `p & {` or `p+{`, and gives its direction. */
export function acceptRoleOperator(scanner: Scanner): Direction | undefined {
  const { offset, touching } = scanner;
  const next = scanner.peek();
  const operators = touching === '+' ? [['+', 'send'] as const] : ROLE_OPERATORS;
  const [, kind] = operators.find(([symbol]) => symbol[0] === next && scanner.accept(symbol)) ?? [];
  // Otherwise the name is a variable, and the operator adds a branch, as in `x & ?b` or `x & p?b`.
  if (kind && (scanner.peek() in OPENERS || (touching !== '+' && scanner.seesName() && !seesRole(scanner))))
    return kind;
  scanner.offset = offset;
  return undefined;
}

export const seesRoleBeforeBrace = (scanner: Scanner): boolean =>
  afterName(scanner, () => scanner.peek() === '{');

/** A name and then a dot. */
export const seesBoundName = (scanner: Scanner): boolean => afterName(scanner, () => scanner.peek() === '.');

/** What keyboards give for μ. */
export const MICRO_SIGN = '\u00b5';

/** The sign is a letter too, but no type is a name and then a dot. */
export const seesBinderAfterMicroSign = (scanner: Scanner): boolean =>
  scanner.ahead(() => scanner.accept(MICRO_SIGN) && seesBoundName(scanner));
