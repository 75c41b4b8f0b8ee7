/** A session type as text: one type, or equations of which the first is the type. */
import type { Equation, SessionType } from '../terms';
import type { BoundNames } from './doubts';
import type { BareSorts } from './parse-session';
import { ONLY_SORTS, parseType } from './parse-session';
import type { Scanner } from './scanner';
import { seesEquation } from './session-tokens';

const EQUATION_START = /(?:^|;)[ \t]*(type\s+)?([\p{L}\w']+)\s*=/gmu;

export function parseSession(scanner: Scanner): SessionType {
  if (!seesEquation(scanner)) return parseType(scanner);
  const equations: Equation[] = [];
  const bareSorts: BareSorts[] = [];
  // An equation may be used before it is given.
  const bound: BoundNames = new Map();
  for (const [, keyword, name] of scanner.source.text.matchAll(EQUATION_START))
    bound.set(name, keyword ? 'foreign' : 'own');
  while (scanner.peek() !== '') {
    const start = scanner.offset;
    let name = scanner.name('an equation, such as A = !a.B');
    if (name === 'type' && scanner.seesName()) name = scanner.name('a name');
    if ((name === 'end' || name === 'rec') && scanner.source.text[scanner.offset - 1] !== '"')
      throw scanner.errorAt(
        start,
        `"${name}" is a keyword, so an equation of that name must have it in double quotes`,
      );
    scanner.expect('=');
    equations.push(scanner.node({ name, type: parseType(scanner, bareSorts, bound) }, start));
    scanner.accept(';');
  }
  const names = new Set(equations.map(({ name }) => name));
  for (const { payload, offset } of bareSorts) {
    const parts = payload.name.split(',');
    if (!parts.some((part) => names.has(part))) continue;
    if (parts.length > 1) throw scanner.errorAt(offset, ONLY_SORTS);
    payload.kind = 'var';
  }
  return { kind: 'var', name: equations[0].name, equations };
}
