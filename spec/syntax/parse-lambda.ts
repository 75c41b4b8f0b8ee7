import type { LambdaType } from '../terms';
import { arrow, BOT, rec, TOP, variable } from '../terms';
import type { Prefix } from './parse-operators';
import { binderPrefix, parseOperators } from './parse-operators';
import type { Scanner } from './scanner';

export function parseLambda(scanner: Scanner): LambdaType {
  function operand(): LambdaType | Prefix<LambdaType> {
    if (scanner.accept('⊤')) return TOP;
    if (scanner.accept('⊥')) return BOT;
    if (scanner.peek() === '"') return variable(scanner.name('a type'));
    const name = scanner.accept('μ') ? 'rec' : scanner.name('a λ-calculus type');
    if (name === 'rec') return binderPrefix<LambdaType>(scanner, rec);
    return name === 'top' || name === 'bot' ? { kind: name } : variable(name);
  }
  return parseOperators(scanner, operand, [
    { symbols: ['->', '→'], precedence: 1, rightAssociative: true, apply: arrow },
  ]);
}
