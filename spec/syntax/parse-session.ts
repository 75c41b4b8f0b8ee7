/** One grammar that holds both the paper's syntax and the bracket syntax, read without recursion. */
import type { Direction, Payload, SessionType } from '../terms';
import { END } from '../terms';
import type { Scanner } from './scanner';

interface OpenBranch {
  label: string;
  payload?: Payload;
  next: SessionType;
}

interface OpenChoice {
  kind: Direction;
  branches: OpenBranch[];
}

/** The whole text, or a stretch in brackets. Operators in it add branches to its first message. */
interface Group {
  readonly closer: string;
  readonly outer?: Group;
  /** The branch whose payload this group is. */
  readonly carrier?: OpenBranch;
  /** Undefined while only binders have been read; null if the group began with something other than a message. */
  choice?: OpenChoice | null;
}

const CLOSERS: Partial<Record<string, string>> = { '{': '}', '[': ']', '(': ')' };
const OPERATORS: Partial<Record<string, Direction | 'either'>> = {
  '+': 'send',
  '⊕': 'send',
  '&': 'receive',
  ',': 'either',
};

class SessionParser {
  private group: Group = { closer: '' };
  /** The next type that is read goes into `holder[field]`. */
  private holder: object;
  private field: 'body' | 'next' | 'payload' = 'body';
  private readonly root = { body: END as SessionType };
  private readonly binders = new Set<string>();

  constructor(private readonly scanner: Scanner) {
    this.holder = this.root;
  }

  parse(): SessionType {
    let typeExpected = true;
    while (typeExpected || this.group.outer || this.scanner.peek() !== '') {
      typeExpected = typeExpected ? this.startOfType() : this.afterType();
    }
    return this.root.body;
  }

  private put(node: Payload): void {
    if (this.field === 'next') (this.holder as OpenBranch).next = node as SessionType;
    else if (this.field === 'body') (this.holder as { body: Payload }).body = node;
    else (this.holder as OpenBranch).payload = node;
  }

  // This method and the following ones return whether a type must come next.
  private startOfType(): boolean {
    const { scanner, group } = this;
    const first = scanner.peek();
    const start = scanner.offset;
    if (first === '!' || first === '?') {
      const branch = this.branch();
      const choice: OpenChoice = { kind: first === '!' ? 'send' : 'receive', branches: [branch] };
      this.put(choice);
      if (group.choice === undefined) group.choice = choice;
      return this.afterLabel(branch);
    }
    if (CLOSERS[first] || OPERATORS[first]) return this.openGroup();
    if (first === 'μ' && scanner.accept('μ')) return this.binder(start);
    const name = scanner.name('a type');
    if (first !== '"' && name === 'rec') return this.binder(start);
    group.choice ??= null;
    if (first !== '"' && name === 'end') this.put(END);
    else if (this.field === 'payload' && (first === '"' || !this.binders.has(name)))
      this.put({ kind: 'sort', name });
    else this.put(scanner.node({ kind: 'var', name }, start));
    return false;
  }

  private binder(start: number): boolean {
    const name = this.scanner.name('a variable after "rec"');
    this.scanner.expect('.');
    const binder = this.scanner.node({ kind: 'rec' as const, name, body: END }, start);
    this.binders.add(name);
    this.put(binder);
    [this.holder, this.field] = [binder, 'body'];
    return true;
  }

  private openGroup(): boolean {
    const { scanner } = this;
    const start = scanner.offset;
    scanner.accept('+', '⊕', '&');
    const closer = CLOSERS[scanner.peek()];
    if (!closer) throw scanner.unexpected(scanner.offset === start ? 'a type' : '"{" or "["');
    scanner.offset++;
    if (scanner.peek() === closer) throw scanner.errorAt(start, 'a choice needs at least one branch');
    this.group.choice ??= null;
    this.group = scanner.node({ closer, outer: this.group, choice: undefined }, start);
    return true;
  }

  private branch(): OpenBranch {
    const start = this.scanner.offset++;
    return this.scanner.node({ label: this.scanner.name('a label'), next: END }, start);
  }

  private afterLabel(branch: OpenBranch): boolean {
    const next = this.scanner.peek();
    const carries = next === '<' && !branch.payload;
    this.holder = branch;
    this.field = carries ? 'payload' : 'next';
    if (carries) this.group = { closer: '>', outer: this.group, carrier: branch };
    else if (next !== '.' && next !== ';') return false;
    this.scanner.offset++;
    return true;
  }

  private afterType(): boolean {
    const { scanner, group } = this;
    const next = scanner.peek();
    if (group.outer && next === group.closer) {
      scanner.offset++;
      this.group = group.outer;
      return group.carrier ? this.afterLabel(group.carrier) : false;
    }
    const joins = OPERATORS[next];
    if (!joins)
      throw scanner.unexpected(group.outer ? `"${group.closer}" or another branch` : 'the end of the type');
    const operatorAt = scanner.offset++;
    if (!group.choice)
      throw scanner.errorAt(operatorAt, `"${next}" joins branches, and a branch starts with ! or ?`);
    const sign = scanner.peek();
    if (sign !== '!' && sign !== '?') throw scanner.unexpected('a branch, starting with ! or ?');
    if ((sign === '!') !== (group.choice.kind === 'send')) {
      throw scanner.errorAt(scanner.offset, 'a mixed choice: its branches must all send or all receive');
    }
    if (joins !== 'either' && joins !== group.choice.kind) {
      throw scanner.errorAt(
        operatorAt,
        `sends are joined by "+" and receives by "&", so "${next}" is wrong here`,
      );
    }
    const branch = this.branch();
    group.choice.branches.push(branch);
    return this.afterLabel(branch);
  }
}

export const parseSession = (scanner: Scanner): SessionType => new SessionParser(scanner).parse();
