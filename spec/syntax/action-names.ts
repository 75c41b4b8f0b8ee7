/** Messages as the identifiers of mCRL2 and `.aut`, and back. No two collide, and none is a keyword. */
import type { Action, Choice, Direction } from '../terms';
import { actionOf, message } from '../terms';

/**
 * Letters and digits stay. Any other unit becomes a mark and four hex digits, so two `_` in a row never come out.
 * The mark is `_` for printable Latin-1 and `'` for the rest, so that another tool's `rss_feed` is no escape.
 */
function escaped(name: string): string {
  return name.replace(/[^A-Za-z0-9]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return `${code >= 0x20 && code <= 0xff ? '_' : "'"}${code.toString(16).padStart(4, '0')}`;
  });
}

const unescaped = (text: string): string =>
  text.replace(/[_']([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export const identifierOf = (action: Action, role?: string): string =>
  `${action[0] === '!' ? 'send' : 'receive'}_${escaped(action.slice(1))}${role ? `__with_${escaped(role)}` : ''}`;

const IDENTIFIER = /^(send|receive)_([\w']+?)(?:__with_([\w']+))?$/;

/** The message of an identifier such as `send_ok`. Without `hasEscapes`, its names are taken as they stand. */
export function messageOfIdentifier(identifier: string, hasEscapes: boolean): Choice | undefined {
  const [, direction, label, role] = IDENTIFIER.exec(identifier) ?? [];
  if (!direction) return undefined;
  const read = hasEscapes ? unescaped : String;
  return { ...message(direction as Direction, read(label)), ...(role && { role: read(role) }) };
}

/** Whether `identifierOf` gives this for some message. */
export function isOwnIdentifier(identifier: string): boolean {
  const read = messageOfIdentifier(identifier, true);
  return (
    read !== undefined && identifierOf(actionOf(read.kind, read.branches[0].label), read.role) === identifier
  );
}
