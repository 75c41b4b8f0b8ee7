/** The message on an edge. Its names are another tool's, and are taken as they stand. */
import type { Choice, Direction, Payload, SessionType } from '../../terms';
import { END, isChoice, message } from '../../terms';
import { findDefect } from '../../well-formed';
import { parseType } from '../parse-session';
import { Scanner } from '../scanner';
import { NO_LABEL, SIGNS } from '../session-tokens';
import type { Source } from '../source';
import { errorAt, SourceError } from '../source';
import { unsupported } from '../wording';
import { withPayload } from './edges';

/** What other tools put on an edge, and no session type here has. */
const OTHER_CONSTRUCTS: readonly [pattern: RegExp, construct: string][] = [
  [/!!|\?\?|-\/-/, 'making or closing a connection'],
  [/^(tau|τ|i|ε|epsilon)$/, 'an internal step'],
  [/\([^!?]*:[^!?]*\{[^!?]*\}/, 'a refinement type'],
  [/\([^!?]*\w@\w/, 'the delegation of a named protocol'],
  [/^[^<]*\)\s*[<[]/, 'recursion with parameters'],
];

export const otherConstructIn = (text: string): string | undefined =>
  OTHER_CONSTRUCTS.find(([pattern]) => pattern.test(text))?.[1];

/** Whether each bracket is closed in the text. If not, it is more than the payload of one message. */
export function isBalanced(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/->|[(<{⟨)>}⟩]/g)) {
    if (bracket !== '->') depth += '(<{⟨'.includes(bracket) ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** The sorts in a list such as `x: i32, Vec<u8>`. A value's name is no part of its sort. */
export function sortsIn(list: string): Payload | undefined {
  const names = list.split(',').map((item) => item.replace(/^\s*\w+\s*:(?!:)/, '').trim());
  return list.trim() ? { kind: 'sort', name: names.join(',') } : undefined;
}

/** The message, if the text is one in sessioncheck's own syntax. */
export function messageInOwnSyntax(text: string): Choice | undefined {
  let type: SessionType;
  try {
    type = parseType(new Scanner({ name: '', text }));
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
  if (!isChoice(type) || type.branches.length > 1 || findDefect(type)) return undefined;
  return type.branches[0].next === END ? type : undefined;
}

/** A role, a sign, a label and a payload. Scribble puts ^ before a label that is declared as a whole signature. */
const PARTS = /^([^!?()<>$]*)([!?])\^?(?!\s*[[{])([^!?()<>⟨\n]*)(?:\(([^]*)\)|[<⟨]([^]*)[>⟩])?$/;

function messageAsItStands(text: string): Choice | undefined {
  const parts = PARTS.exec(text);
  if (!parts) return undefined;
  const [role, sign, label] = parts.slice(1, 4).map((part) => part.trim().normalize());
  const list: string | undefined = parts[4] ?? parts[5];
  // In `!a.end` and `!a; T` the rest is a type, and no part of a name.
  if ((!label && list === undefined) || /[.;]\s*end$/.test(label) || /\s/.test(role)) return undefined;
  if (!isBalanced(list ?? '')) return undefined;
  const bare = { ...message(SIGNS[sign] as Direction, label || NO_LABEL), ...(role && { role }) };
  const carriesAType = /[!?{⊕μ]|^\s*end\s*$/.test(list ?? '');
  const payload = carriesAType ? messageInOwnSyntax(`!a<${list}>`)?.branches[0].payload : sortsIn(list ?? '');
  if (payload) return withPayload(bare, payload);
  return carriesAType ? undefined : bare;
}

/** The message that a label such as `!a`, `p?b` or `!a(int)` stands for. */
export function messageIn(source: Source, offset: number, label: string): Choice {
  // Only sessioncheck puts a name in quotes.
  const hasQuotes = label.includes('"');
  const construct = hasQuotes ? undefined : otherConstructIn(label);
  if (construct) throw errorAt(source, offset, `in ${JSON.stringify(label)}: ${unsupported(construct)}`);
  const found = (hasQuotes ? undefined : messageAsItStands(label)) ?? messageInOwnSyntax(label);
  if (found) return found;
  throw errorAt(
    source,
    offset,
    `an edge must be labelled with one message, such as !a or p?a, but this has ${JSON.stringify(label)}`,
  );
}
