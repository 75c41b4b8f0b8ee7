/** Messages that other notations spell alike, and mean otherwise. Each is refused, or else gets a remark. */
import type { Scanner } from './scanner';

const NO_USUAL_SORT =
  /(?!(?:int(?:eger)?|nat|real|float|double|long|byte|char|bool(?:ean)?|str(?:ing)?|unit|end|[iuf]\d+)\b)/
    .source;
/** As in `!p(a)`. */
const LIKE_A_ROLE_AND_LABEL = new RegExp(`\\(${NO_USUAL_SORT}([a-z]\\w*)\\)`, 'y');
/** As in `!⟨p, int⟩`. */
const LIKE_A_ROLE_AND_SORT = new RegExp(`[(<⟨]\\s*${NO_USUAL_SORT}(\\w+)\\s*,`, 'iy');
const OVERLINE = /[\u0304\u0305]/g;
const LIKE_A_TYPE = /^[A-Z][\d']*$/;

/** `foreign` is a spelling that sessioncheck never prints, such as μ. */
export type Spelling = 'own' | 'foreign';

/** The names that a text binds, each with the spelling of its binder. */
export type BoundNames = Map<string, Spelling>;

export interface BareMessage {
  readonly sign: string;
  readonly label: string;
  readonly offset: number;
}

/** For a sort that is not in quotes. */
export function checkSort(scanner: Scanner, name: string, offset: number, bound: BoundNames): void {
  if (scanner.isStored || bound.size === 0 || bound.has(name)) return;
  if (bound.has(name.normalize('NFD').replace(OVERLINE, '')))
    throw scanner.errorAt(offset, 'the dual of a variable is not read; write the type out');
}

/** For a message with no role and no label. The scanner stands at its payload. */
export function checkUnlabelledMessage(scanner: Scanner, sign: string, offset: number): void {
  const first = scanner.ahead(() => scanner.take(LIKE_A_ROLE_AND_SORT)?.[1]);
  if (first)
    throw scanner.errorAt(
      offset,
      `"${first}" could be a role, or the first of several sorts: write ${first}${sign}(…) for a role, or ${sign}[${first}, …] for sorts`,
    );
}

/** For a message with no role, whose label is not in quotes. The scanner stands after the label. */
export function checkBareMessage(
  scanner: Scanner,
  { sign, label, offset }: BareMessage,
  bound: BoundNames,
): void {
  const { onDoubt } = scanner.options;
  const binding = bound.get(label);
  if (scanner.isStored || !(binding === 'foreign' || onDoubt)) return;
  const asLabel = `${sign}"${label}"`;
  if (scanner.touching === '(' || scanner.touching === '<') {
    const inner = scanner.ahead(() => scanner.take(LIKE_A_ROLE_AND_LABEL)?.[1]);
    if (inner && !bound.has(inner))
      onDoubt?.(
        'role',
        `${sign}${label}(${inner}) is read as the label ${label} with the sort ${inner}. For the label ${inner} with the role ${label}, write ${label}${sign}${inner}`,
      );
    return;
  }
  const carried = `${sign}a<${label}>`;
  if (binding === 'foreign')
    throw scanner.errorAt(
      offset,
      `"${label}" could be a label, or the type that the message carries: write ${asLabel} for a label, or ${carried} for a message a that carries the type`,
    );
  const [first] = bound.values();
  if (binding || (first === 'foreign' && LIKE_A_TYPE.test(label)))
    onDoubt?.(
      'type',
      `in ${sign}${label}, ${label} is read as a label. For a message a that carries the type ${label}, write ${carried}`,
    );
}
