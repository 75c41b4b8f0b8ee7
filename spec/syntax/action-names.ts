/** Messages as the identifiers of mCRL2 and `.aut`, and back. No two collide, and none is a keyword. */
import type { Action, Choice, Direction } from '../terms';
import { message } from '../terms';

/** Letters and digits stay; any other unit becomes `_` and four hex digits. So two `_` in a row never come out. */
const escaped = (name: string): string =>
  name.replace(/[^A-Za-z0-9]/g, (unit) => `_${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const unescaped = (text: string): string =>
  text.replace(/_([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export const identifierOf = (action: Action, role?: string): string =>
  `${action[0] === '!' ? 'send' : 'receive'}_${escaped(action.slice(1))}${role ? `__with_${escaped(role)}` : ''}`;

const IDENTIFIER = /^(send|receive)_(\w+?)(?:__with_(\w+))?$/;

export function messageOfIdentifier(identifier: string): Choice | undefined {
  const [, direction, label, role] = IDENTIFIER.exec(identifier) ?? [];
  if (!direction) return undefined;
  return { ...message(direction as Direction, unescaped(label)), ...(role && { role: unescaped(role) }) };
}
