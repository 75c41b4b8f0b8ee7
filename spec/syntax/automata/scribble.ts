/** Local protocols as Scribble and nuscr print them: statements in blocks, read into points and the steps between them. */
import type { Choice } from '../../terms';
import { message } from '../../terms';
import type { Part } from '../parts';
import { Scanner } from '../scanner';
import { NO_LABEL } from '../session-tokens';
import type { Source } from '../source';
import { unsupported } from '../wording';
import { withPayload } from './edges';
import { isBalanced, otherConstructIn, sortsIn } from './labels';

/** A place between two statements. One with no step is the end of its protocol. */
export interface Point {
  readonly steps: Step[];
}

/** With neither a message nor a call, it is a jump. */
export interface Step {
  readonly to: Point;
  readonly offset: number;
  readonly message?: Choice;
  readonly call?: { readonly protocol: string; readonly roles: readonly string[] };
}

export interface Protocol extends Part {
  readonly roles: readonly string[];
  readonly isAuxiliary: boolean;
  readonly start: Point;
}

interface Block {
  readonly kind: 'protocol' | 'choice' | 'rec';
  readonly name?: string;
  readonly start: Point;
  /** Where each branch of a choice goes on. */
  readonly after: Point;
}

const PREAMBLE = /Projection modules for (\S+@\S+):/y;
const DECLARATION = /(module|import|data|type|sig)\s[^;]*;/y;
const HEADER =
  /((?:(?:aux|explicit)\s+)*)local\s+protocol\s+([\w.]+)\s*(?:at\s+(\w+)\s*)?(<[^>]*>\s*)?(?:\(([^)]*)\)\s*)?(?:projects\s+([\w.]+)\s*)?\{/y;
const MESSAGE = /(?!(?:(?:dis)?connect|accept|wrap)\s+\w)(\w*)\s*(?:\(([^;]*)\))?\s*\b(to|from)\s+(\w+)\s*;/y;
const CALL = /do\s+([\w.]+)\s*\(([^)]*)\)\s*;/y;
const STATEMENT = /[^;]{0,1000}/y;

/** Statements that no session type here has. */
const OTHER_STATEMENTS: readonly [pattern: RegExp, construct: string][] = [
  [/^(invite|create)\s*\(|^accept\s+\w+@/, 'a nested protocol'],
  [
    /^([\w\s]*(\([^)]*\))?\s)?(request|accept|connect|disconnect|(client|server)?[wW]rap)\b[\w\s]*$/,
    'making or closing a connection',
  ],
  [/^\(silent\)/, 'a refinement type'],
  [/^(rec|continue)\s+\w+\s*\[/, 'recursion with parameters'],
  [/^do\s+[\w.]+\s*</, 'a protocol with parameters'],
  [/^par\b/, 'parallel composition'],
  [/^interruptible\b/, 'an interrupt'],
  [/^[^{]*\bto\s+\w+\s*,/, 'a message to several roles'],
  [/^[^{]*\bfrom\s+\w+\s+to\s+\w+\s*$/, 'a global protocol'],
];

const STATEMENT_START =
  /^(rec\s+\w+\s*\{\s*)*(choice\s+at\s|continue\s+\w|do\s+[\w.]+\s*[(<]|\(silent\)|rec\s+\w+\s*\[|invite\s*\(|accept\s+\w|\w*\s*(\([^;!?]*\))?\s*\b(to|from)\s+\w)|^(rec\s+\w+\s*\{\s*)+\(end\)/;
const FILE_START = /^(Projection modules for |module\s+[\w.]+\s*;|((aux|explicit)\s+)*local\s+protocol\s)/;

/** A string, or a comment. In nuscr, `(*)` starts one that ends with its line. */
const STRING_OR_COMMENT = /"[^"\n]*"|(?:\/\/|\(\*\)).*|\/\*[^]*?(?:\*\/|$)|\(\*[^]*?(?:\*\)|$)/g;

/** Each place stays where it was. */
const withoutComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (found) => (found.startsWith('"') ? found : found.replace(/./g, ' ')));

/** `start` is the start of a text. */
export function isScribble(start: string): boolean {
  const text = withoutComments(start).trimStart();
  return FILE_START.test(text) || STATEMENT_START.test(text);
}

const newPoint = (): Point => ({ steps: [] });

function refusal(scanner: Scanner): Error {
  const statement = scanner.ahead(() => scanner.take(STATEMENT)?.[0] ?? '').trim();
  const construct = OTHER_STATEMENTS.find(([pattern]) => pattern.test(statement))?.[1];
  return construct
    ? scanner.errorAt(scanner.offset, unsupported(construct))
    : scanner.unexpected('a statement, such as "a() to B;"');
}

/** The step of a message or a call, if one comes next. */
function stepAt(scanner: Scanner): Step | undefined {
  const { offset } = scanner;
  const [, protocol, roles] = scanner.take(CALL) ?? [];
  if (protocol)
    return { to: newPoint(), offset, call: { protocol, roles: roles.split(',').map((role) => role.trim()) } };
  const [, label, sorts = '', direction, role] = scanner.take(MESSAGE) ?? [];
  if (!role) return undefined;
  const construct =
    label === 'invite' && sorts.endsWith(', ') ? 'a nested protocol' : otherConstructIn(`(${sorts})`);
  if (construct) throw scanner.errorAt(offset, unsupported(construct));
  if (!isBalanced(sorts))
    throw scanner.errorAt(offset, 'syntax error: a ";" or a bracket is missing in this statement');
  const bare = { ...message(direction === 'to' ? 'send' : 'receive', label || NO_LABEL), role };
  const payload = sortsIn(sorts);
  return { to: newPoint(), offset, message: payload ? withPayload(bare, payload) : bare };
}

/** Reads statements up to the brace that closes a protocol, or with no `hasBraces` to the end of the text. */
function bodyAt(scanner: Scanner, hasBraces: boolean): Point {
  const start = newPoint();
  const blocks: Block[] = hasBraces ? [{ kind: 'protocol', start, after: newPoint() }] : [];
  let here = start;
  const jump = (from: Point, to: Point): Point => {
    from.steps.push(scanner.node({ to, offset: scanner.offset }, scanner.offset));
    return to;
  };
  while (blocks.length > 0 || (!hasBraces && scanner.peek() !== '')) {
    let found: RegExpExecArray | null;
    if (blocks.length > 0 && scanner.accept('}')) {
      const block = blocks[blocks.length - 1];
      here = jump(here, block.after);
      if (block.kind === 'choice' && scanner.take(/or\s*\{/y)) here = jump(block.start, newPoint());
      else blocks.pop();
    } else if (scanner.take(/choice\s+at\s+\w+\s*\{/y)) {
      blocks.push({ kind: 'choice', start: here, after: newPoint() });
      here = jump(here, newPoint());
    } else if ((found = scanner.take(/rec\s+(\w+)\s*\{/y))) {
      here = jump(here, newPoint());
      blocks.push({ kind: 'rec', name: found[1], start: here, after: newPoint() });
    } else if ((found = scanner.take(/continue\s+(\w+)\s*;/y))) {
      const name = found[1];
      const loop = blocks.findLast((block) => block.name === name);
      if (!loop) throw scanner.errorAt(found.index, `the variable "${name}" is free: nothing binds it`);
      jump(here, loop.start);
      here = newPoint();
    } else if (!scanner.take(/\(end\)|end\b(?!\s*\(|\s+(to|from)\b);?/y)) {
      const step = stepAt(scanner);
      if (!step) throw refusal(scanner);
      here.steps.push(scanner.node(step, step.offset));
      here = step.to;
    }
  }
  return start;
}

/** The protocols of a text, and the name of the main one if the text gives it. */
export function readProtocols(source: Source): { protocols: Protocol[]; main?: string } {
  const scanner = new Scanner({ ...source, text: withoutComments(source.text) }, { isStored: true });
  const main = scanner.take(PREAMBLE)?.[1];
  const protocols: Protocol[] = [];
  while (scanner.peek() !== '') {
    if (scanner.take(DECLARATION)) continue;
    const { offset } = scanner;
    const [, modifiers, name, at, parameters, declared = '', projected] = scanner.take(HEADER) ?? [];
    if (name === undefined && protocols.length > 0) throw scanner.unexpected('"local protocol"');
    if (parameters) throw scanner.errorAt(offset, unsupported('a protocol with parameters'));
    const roles = [...declared.matchAll(/(role|self)\s+(\w+)/g)];
    const self = at ?? roles.find(([, kind]) => kind === 'self')?.[2];
    protocols.push({
      names:
        name === undefined ? [''] : [name.replace(/.*\./, ''), name, self ?? name, `${projected}@${self}`],
      offset,
      roles: roles.map(([, , role]) => role),
      isAuxiliary: Boolean(modifiers?.includes('aux')),
      start: bodyAt(scanner, name !== undefined),
    });
  }
  if (protocols.length === 0) throw scanner.unexpected('"local protocol"');
  return { protocols, main };
}
