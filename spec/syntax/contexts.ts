/** A text that gives a type to each of several roles, as those of mpstk (`s[p]: T, …`) and KMC (`P: T …`) do. */
import type { Part } from './parts';
import { chosenPart } from './parts';
import { Scanner } from './scanner';
import type { Source } from './source';

const HEAD = /([\p{L}\w']+)\s*(?:\[\s*([\p{L}\w']+)\s*\]\s*)?:(?![:=])/uy;
/** A name that follows one of these is a label. */
const BEFORE_A_LABEL = '!?⊕&';

/** `start` is the start of a text, past its comments. */
export function isContext(start: string): boolean {
  HEAD.lastIndex = 0;
  return HEAD.test(start);
}

interface Entry extends Part {
  readonly start: number;
  end: number;
}

/** The entries are found without reading their types, so that one can be chosen whatever the others hold. */
function entriesIn(source: Source): Entry[] {
  const scanner = new Scanner(source, { isStored: true });
  const entries: Entry[] = [];
  let [depth, previous] = [0, ' '];
  for (let next = scanner.peek(); next !== ''; next = scanner.peek()) {
    const { offset } = scanner;
    const [, name, role] = (depth === 0 && !BEFORE_A_LABEL.includes(previous) && scanner.take(HEAD)) || [];
    if (name)
      entries.push(
        scanner.node(
          {
            names: role ? [`${name}[${role}]`, role] : [name],
            offset,
            start: scanner.offset,
            end: scanner.offset,
          },
          offset,
        ),
      );
    else if (scanner.seesName()) scanner.name('a name');
    else scanner.offset++;
    depth += Number('{[('.includes(next)) - Number('}])'.includes(next));
    // A comma or a semicolon at its end only parts it from the next.
    if (next !== ',' && next !== ';') entries[entries.length - 1].end = scanner.offset;
    previous = next;
  }
  return entries;
}

/** The source up to the end of the chosen role's type, and where that starts. */
export function chosenEntry(source: Source): { source: Source; start: number } {
  const { start, end } = chosenPart(source, entriesIn(source), 'roles');
  return { source: { name: source.name, text: source.text.slice(0, end) }, start };
}
