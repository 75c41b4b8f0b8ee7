import { and, boxAll, boxExcept, diamond, FALSE, nu, or, TRUE } from '../formula';
import type { Action, Formula } from '../terms';
import { variable } from '../terms';
import type { Prefix } from './parse-operators';
import { binderPrefix, parseOperators } from './parse-operators';
import type { Scanner } from './scanner';

export const LAMBDA_ACTIONS = ['0', '1', 'top', 'bot'];

function action(scanner: Scanner): Action {
  const sign = scanner.peek();
  const start = scanner.offset;
  if (scanner.accept('!', '?')) return sign + scanner.name('a label');
  const name = scanner.name('an action such as !a or ?a');
  if (LAMBDA_ACTIONS.includes(name)) return name;
  throw scanner.errorAt(start, `an action needs a direction: write !${name} or ?${name}`);
}

/** One action, or a set of them in braces. */
function actions(scanner: Scanner): Action[] {
  if (!scanner.accept('{')) return [action(scanner)];
  const found: Action[] = [];
  while (!scanner.accept('}')) {
    if (found.length > 0) scanner.expect(',');
    found.push(action(scanner));
  }
  return found;
}

const modality = (apply: (body: Formula) => Formula): Prefix<Formula> => ({ precedence: 3, apply });

function boxPrefix(scanner: Scanner): Prefix<Formula> {
  const everything = scanner.accept('*');
  const complement = everything || scanner.accept('~', '¬');
  const listed = everything ? [] : actions(scanner);
  scanner.expect(']');
  return modality((body) => (complement ? boxExcept(listed, body) : boxAll(listed, body)));
}

export function parseFormula(scanner: Scanner): Formula {
  function operand(): Formula | Prefix<Formula> {
    if (scanner.accept('⊤')) return TRUE;
    if (scanner.accept('⊥')) return FALSE;
    if (scanner.accept('[')) return boxPrefix(scanner);
    if (scanner.accept('<', '⟨')) {
      const wanted = action(scanner);
      scanner.expect('>', '⟩');
      return modality((body) => diamond(wanted, body));
    }
    if (scanner.peek() === '"') return variable(scanner.name('a formula'));
    const name = scanner.accept('ν') ? 'nu' : scanner.name('a formula');
    if (name === 'nu') return binderPrefix<Formula>(scanner, nu);
    return name === 'true' || name === 'false' ? { kind: name } : variable(name);
  }
  return parseOperators(scanner, operand, [
    { symbols: ['&&', '∧', '/\\'], precedence: 2, apply: and },
    { symbols: ['||', '∨', '\\/'], precedence: 1, apply: or },
  ]);
}
