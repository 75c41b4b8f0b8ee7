/** One grammar that holds the paper's syntax, the bracket syntax, labelled choices and mpstk's, read without recursion. */
import type { Direction, Payload, SessionType } from '../terms';
import { asSessionType, END } from '../terms';
import type { BoundNames, Spelling } from './doubts';
import { checkBareMessage, checkSort, checkUnlabelledMessage } from './doubts';
import type { Scanner } from './scanner';
import {
  acceptRoleOperator,
  MICRO_SIGN,
  NO_LABEL,
  OPENERS,
  OPERATORS,
  seesBareLabel,
  seesBinderAfterMicroSign,
  seesBoundName,
  seesEquation,
  seesRole,
  seesRoleBeforeBrace,
  SIGNS,
} from './session-tokens';

interface OpenBranch {
  label: string;
  payload?: Payload;
  next: SessionType;
}

interface OpenChoice {
  kind: Direction;
  branches: OpenBranch[];
  role?: string;
}

/** The whole text, a stretch in brackets, or what follows a label in `+{a: …}`. Operators in it add branches to its first message. */
interface Group {
  /** Empty if the group has no brackets. */
  readonly closer: string;
  readonly outer?: Group;
  /** The branch whose payload this group is. */
  readonly carrier?: OpenBranch;
  /** What stands before its bracket, as in `p+{`. */
  readonly direction?: Direction;
  readonly role?: string;
  /** Its branches are labels without ! or ?. */
  readonly isLabelled?: boolean;
  /** Undefined while only binders have been read; null if the group began with something other than a message. */
  choice?: OpenChoice | null;
  /** The choices in its latest branch that come straight after a binder. An operator could be meant for one of them. */
  underBinders?: Set<Direction>;
}

/** A payload that was read as base sorts, since the equations that could give these names may come later. */
export interface BareSorts {
  readonly payload: { kind: 'sort' | 'var'; name: string };
  readonly offset: number;
}

export const ONLY_SORTS = 'several payloads of one message must all be base sorts';
const PAYLOAD_CLOSERS: Partial<Record<string, string>> = { '<': '>', '(': ')', '⟨': '⟩' };
/** Around the payload of a message with no label, as in Gay and Hole's `![int]`. */
const UNLABELLED_CLOSERS: Partial<Record<string, string>> = { ...PAYLOAD_CLOSERS, '[': ']' };
const VERBS = { send: 'sends', receive: 'receives' };

class SessionParser {
  private group: Group = { closer: '' };
  /** The next type that is read goes into `holder[field]`. */
  private holder: object;
  private field: 'body' | 'next' | 'payload' = 'body';
  private readonly root: { body: SessionType } = { body: END };
  private readonly binders = new Set<string>();

  /** With `bareSorts`, the type is that of an equation, and ends where the next one starts. */
  constructor(
    private readonly scanner: Scanner,
    private readonly bareSorts: BareSorts[] | undefined,
    private readonly bound: BoundNames,
  ) {
    this.holder = this.root;
  }

  parse(): SessionType {
    let typeExpected = true;
    while (typeExpected || this.group.outer || !this.isAtEnd()) {
      typeExpected = typeExpected ? this.startOfType() : this.afterType();
    }
    return this.root.body;
  }

  private isAtEnd(): boolean {
    const next = this.scanner.peek();
    return next === '' || (this.bareSorts !== undefined && (next === ';' || seesEquation(this.scanner)));
  }

  private put(node: Payload): void {
    if (this.field === 'next') (this.holder as OpenBranch).next = asSessionType(node);
    else if (this.field === 'body') (this.holder as { body: Payload }).body = node;
    else (this.holder as OpenBranch).payload = node;
  }

  // This method and the following ones return whether a type must come next.
  private startOfType(): boolean {
    const { scanner } = this;
    const first = scanner.peek();
    const start = scanner.offset;
    if (SIGNS[first]) return this.signedMessage(start);
    if (first === '{' || first === '[' || first === '(' || OPERATORS[first]) return this.openGroup(start);
    if ((first === 'μ' || first === '\\') && scanner.accept('μ', '\\mu'))
      return this.binder(start, 'foreign');
    if (first === MICRO_SIGN && seesBinderAfterMicroSign(scanner)) {
      scanner.offset++;
      return this.binder(start, 'foreign');
    }
    if (this.bareSorts && seesEquation(scanner))
      throw scanner.errorAt(start, 'syntax error: expected a type, but the next equation starts here');

    const name = scanner.name('a type');
    if (SIGNS[scanner.touching]) {
      const mayEndABranch = first !== '"' && this.field === 'next' && this.group.choice !== undefined;
      if (mayEndABranch && this.isType(name))
        throw scanner.errorAt(
          start,
          `"${name}" could be a type with an operator missing after it, or a role: for a role, write { ${name}${scanner.touching}… }`,
        );
      return this.signedMessage(start, name);
    }
    const kind = acceptRoleOperator(scanner);
    if (kind) {
      if (first !== '"' && this.field !== 'body' && this.isType(name))
        throw scanner.errorAt(
          start,
          `"${name}" could be a type, or a role: for a role, write it in double quotes`,
        );
      return scanner.peek() in OPENERS ? this.enterGroup(start, kind, name) : this.message(start, kind, name);
    }
    const keyword = first === '"' ? undefined : name;
    // `mu` is also a name, which no other name can follow.
    if (keyword === 'rec' || (keyword === 'mu' && seesBoundName(scanner)))
      return this.binder(start, keyword === 'mu' ? 'foreign' : 'own');
    this.group.choice ??= null;
    if (keyword && this.field === 'payload' && this.group.carrier && scanner.accept(':'))
      return this.namedValue();
    if (keyword === 'end') this.put(END);
    else if (this.field === 'payload' && (keyword ? !this.binders.has(name) : this.group.carrier))
      this.sorts(name, start, !keyword);
    else this.put(scanner.node({ kind: 'var', name }, start));
    return false;
  }

  /** Whether a name that is not in quotes stands for a type. Stored text did not count the names of equations. */
  private isType(name: string): boolean {
    return name === 'end' || (this.scanner.isStored ? this.binders : this.bound).has(name);
  }

  /** In `a(x: int)`, the name x is no part of the sort. */
  private namedValue(): boolean {
    const { scanner } = this;
    scanner.peek();
    const start = scanner.offset;
    const name = scanner.name('a sort');
    if (this.isType(name)) throw scanner.errorAt(start, 'a named value must have a base sort');
    this.sorts(name, start, false);
    return false;
  }

  private sorts(first: string, offset: number, isQuoted: boolean): void {
    const { scanner } = this;
    const payload = { kind: 'sort' as const, name: first };
    if (!isQuoted) checkSort(scanner, first, offset, this.bound);
    while (!isQuoted && this.group.carrier && scanner.accept(',')) {
      const isBare = scanner.seesName() && scanner.peek() !== '"';
      const start = scanner.offset;
      let name = isBare ? scanner.name('a sort') : 'end';
      if (isBare && scanner.accept(':')) name = scanner.name('a sort');
      if (name === 'end' || name === 'rec' || this.binders.has(name))
        throw scanner.errorAt(start, ONLY_SORTS);
      scanner.node(payload, offset).name += `,${name}`;
    }
    if (!isQuoted) this.bareSorts?.push({ payload, offset });
    this.put(payload);
  }

  private binder(start: number, spelling: Spelling): boolean {
    const { scanner } = this;
    const isEnclosed = scanner.accept('(');
    const name = scanner.name('a variable after "rec"');
    if (isEnclosed) scanner.expect(')');
    if (!scanner.accept('.') && !isEnclosed) throw scanner.unexpected('"."');
    const binder = scanner.node({ kind: 'rec' as const, name, body: END }, start);
    this.binders.add(name);
    this.bound.set(name, spelling);
    this.put(binder);
    [this.holder, this.field] = [binder, 'body'];
    return true;
  }

  /** From its ! or ? on. */
  private signedMessage(start: number, role?: string): boolean {
    const { scanner } = this;
    const kind = SIGNS[scanner.touching] as Direction;
    scanner.offset++;
    return scanner.peek() === '{' ? this.enterGroup(start, kind, role) : this.message(start, kind, role);
  }

  private message(start: number, kind: Direction, given?: string): boolean {
    const { group } = this;
    const isFirst = group.choice === undefined;
    const role = given ?? (isFirst ? group.role : undefined);
    const branch = this.branchAfterSign(start, kind, role);
    const choice: OpenChoice = role ? { kind, branches: [branch], role } : { kind, branches: [branch] };
    if (isFirst) {
      this.requireAsSigned(start, kind, role);
      group.choice = choice;
    } else if (this.field === 'body') (group.underBinders ??= new Set()).add(kind);
    this.put(choice);
    return this.afterLabel(branch);
  }

  /** The first message in a bracket must agree with what stands before the bracket. */
  private requireAsSigned(start: number, kind?: Direction, role?: string): void {
    const { scanner, group } = this;
    if (group.direction && kind && group.direction !== kind && !scanner.isStored) {
      const cause = `this choice is marked as one that ${VERBS[group.direction]}, but its branch ${VERBS[kind]}`;
      throw scanner.errorAt(start, cause);
    }
    if (group.role && role && group.role !== role)
      throw scanner.errorAt(start, 'the branches of a choice must all have one role');
  }

  private openGroup(start: number): boolean {
    const { scanner } = this;
    const operator = OPERATORS[scanner.peek()];
    if (operator === 'either') throw scanner.unexpected('a type');
    if (operator) scanner.offset++;
    // As in `⊕p{a: T}`.
    const role = operator && seesRoleBeforeBrace(scanner) ? scanner.name('a role') : undefined;
    return this.enterGroup(start, operator, role);
  }

  private enterGroup(start: number, sign?: Direction, signedRole?: string): boolean {
    const { scanner, group: outer } = this;
    const closer = OPENERS[scanner.peek()];
    if (!closer) throw scanner.unexpected('"{" or "["');
    scanner.offset++;
    if (scanner.accept(closer)) {
      // It is ill-formed, which is for the caller to refuse or to ask about.
      outer.choice ??= null;
      this.put(scanner.node({ kind: sign ?? 'send', branches: [] }, start));
      return false;
    }
    const isFirst = outer.choice === undefined;
    if (isFirst) this.requireAsSigned(start, sign, signedRole);
    outer.choice ??= null;
    const direction = sign ?? (isFirst ? outer.direction : undefined);
    const role = signedRole ?? (isFirst ? outer.role : undefined);
    const isLabelled = sign !== undefined && seesBareLabel(scanner);
    this.group = scanner.node({ closer, outer, direction, role, isLabelled, choice: undefined }, start);
    if (!sign || !isLabelled) return true;
    this.group.choice = role ? { kind: sign, branches: [], role } : { kind: sign, branches: [] };
    this.put(this.group.choice);
    return this.labelledBranch();
  }

  private branch(start: number): OpenBranch {
    return this.scanner.node({ label: this.scanner.name('a label'), next: END }, start);
  }

  private branchAfterSign(start: number, kind: Direction, role?: string): OpenBranch {
    const { scanner } = this;
    const first = scanner.peek();
    const sign = kind === 'send' ? '!' : '?';
    if (first in UNLABELLED_CLOSERS) {
      if (!role) checkUnlabelledMessage(scanner, sign, start);
      return scanner.node({ label: NO_LABEL, next: END }, start);
    }
    const branch = this.branch(start);
    if (first !== '"' && !role)
      checkBareMessage(scanner, { sign, label: branch.label, offset: start }, this.bound);
    return branch;
  }

  private labelledBranch(): boolean {
    this.scanner.peek();
    const branch = this.branch(this.scanner.offset);
    this.group.choice?.branches.push(branch);
    this.group = { closer: '', outer: this.group };
    return this.afterLabel(branch);
  }

  private afterLabel(branch: OpenBranch, mayCarry = true): boolean {
    const { scanner } = this;
    const next = scanner.peek();
    this.holder = branch;
    this.field = 'next';
    if (next === '.' || next === ':' || (next === ';' && !this.endsEquation())) {
      scanner.offset++;
      return true;
    }
    const closer = mayCarry && (branch.label === NO_LABEL ? UNLABELLED_CLOSERS : PAYLOAD_CLOSERS)[next];
    if (!closer) return false;
    scanner.offset++;
    if (closer === ')' && scanner.accept(')')) return this.afterLabel(branch, false);
    this.field = 'payload';
    this.group = { closer, outer: this.group, carrier: branch };
    return true;
  }

  /** Whether the `;` that comes next closes an equation. */
  private endsEquation(): boolean {
    const { scanner } = this;
    return (
      this.bareSorts !== undefined &&
      scanner.ahead(() => scanner.accept(';') && (scanner.peek() === '' || seesEquation(scanner)))
    );
  }

  private afterType(): boolean {
    const { scanner } = this;
    const next = scanner.peek();
    const { outer } = this.group;
    if (outer?.isLabelled && (next === ',' || next === outer.closer)) this.group = outer;
    const { group } = this;
    if (group.isLabelled && scanner.accept(',') && scanner.peek() !== group.closer)
      return this.labelledBranch();
    if (group.outer && group.closer && scanner.accept(group.closer)) {
      this.group = group.outer;
      return group.carrier ? this.afterLabel(group.carrier, false) : false;
    }
    const closer = group.closer || outer?.closer;
    if (!OPERATORS[next])
      throw scanner.unexpected(closer ? `"${closer}" or another branch` : 'the end of the type');
    return this.furtherBranch(next);
  }

  private furtherBranch(operator: string): boolean {
    const { scanner, group } = this;
    const { choice } = group;
    const operatorAt = scanner.offset++;
    if (!choice)
      throw scanner.errorAt(operatorAt, `"${operator}" joins branches, and a branch starts with ! or ?`);
    let kind = SIGNS[scanner.peek()];
    const start = scanner.offset;
    const role = !kind && seesRole(scanner) ? scanner.name('a role') : group.role;
    kind ??= SIGNS[scanner.touching];
    if (!kind) throw scanner.unexpected('a branch, starting with ! or ?');
    // Braces and square brackets list the branches of one choice, so an operator in them is that choice's.
    if (group.underBinders?.has(kind) && group.closer !== '}' && group.closer !== ']' && !scanner.isStored) {
      const [inner, outer] = [`rec x. { … ${operator} … }`, `{ … rec x. … ${operator} … }`];
      throw scanner.errorAt(
        operatorAt,
        `this branch could be under the binder before it, or outside it. Put braces round the choice that it belongs to: ${inner} or ${outer}`,
      );
    }
    if (kind !== choice.kind)
      throw scanner.errorAt(start, 'a mixed choice: its branches must all send or all receive');
    if (OPERATORS[operator] !== 'either' && OPERATORS[operator] !== kind)
      throw scanner.errorAt(
        operatorAt,
        `sends are joined by "+" and receives by "&", so "${operator}" is wrong here`,
      );
    if (role !== choice.role) throw scanner.errorAt(start, 'the branches of a choice must all have one role');
    scanner.offset++;
    group.underBinders = undefined;
    const branch = this.branchAfterSign(start, kind, role);
    choice.branches.push(branch);
    return this.afterLabel(branch);
  }
}

/** Reads one type. With `bareSorts`, it stops at the next equation, and lists the sorts that it read. */
export const parseType = (
  scanner: Scanner,
  bareSorts?: BareSorts[],
  bound: BoundNames = new Map(),
): SessionType => new SessionParser(scanner, bareSorts, bound).parse();
