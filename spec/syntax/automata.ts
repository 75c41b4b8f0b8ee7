/** From the states and edges of an automaton to equations. */
import type { Branch, Choice, Equation, Payload, SessionType, System } from '../terms';
import { END, haveSameRole, isChoice, variable } from '../terms';
import { findDefect } from '../well-formed';
import { parseType } from './parse-session';
import { Scanner } from './scanner';
import type { Source } from './source';
import { errorAt, SourceError } from './source';

export interface AutomatonEdge {
  readonly from: string;
  readonly to: string;
  /** A choice of one branch, whose continuation does not count. */
  readonly message: Choice;
  /** Where the source has it. */
  readonly offset: number;
}

/** The message that a label such as `!a`, `p?b` or `!a(int)` stands for. */
export function messageIn(source: Source, offset: number, label: string): Choice {
  let type: SessionType | undefined;
  try {
    type = parseType(new Scanner({ name: source.name, text: label }));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
  if (
    type &&
    isChoice(type) &&
    type.branches.length === 1 &&
    type.branches[0].next === END &&
    !findDefect(type)
  )
    return type;
  throw errorAt(
    source,
    offset,
    `an edge must be labelled with one message, such as !a or ?a, but this has ${JSON.stringify(label)}`,
  );
}

export function withPayload(message: Choice, payload: Payload): Choice {
  const [{ label, next }] = message.branches;
  return { ...message, branches: [{ label, payload, next }] };
}

/** A state with no edge is `end`. `further` are states that only payloads name. */
export function systemOfEdges(
  source: Source,
  start: string,
  edges: readonly AutomatonEdge[],
  further: readonly string[] = [],
): System {
  const states = new Map<string, { first?: Choice; branches: Map<string, Branch> }>();
  for (const name of [start, ...edges.flatMap(({ from, to }) => [from, to]), ...further])
    if (!states.has(name)) states.set(name, { branches: new Map() });
  for (const { from, to, message, offset } of edges) {
    const state = states.get(from) as { first?: Choice; branches: Map<string, Branch> };
    const first = (state.first ??= message);
    const [branch] = message.branches;
    const refuse = (fault: string): Error =>
      errorAt(source, offset, `the state "${from}" ${fault}, which no session type does`);
    if (first.kind !== message.kind) throw refuse('both sends and receives');
    if (!haveSameRole(first, message)) throw refuse('has edges with different roles');
    if (state.branches.has(branch.label)) throw refuse(`has two edges with the label "${branch.label}"`);
    state.branches.set(branch.label, { ...branch, next: variable(to) });
  }
  const equations = [...states].map(([name, { first, branches }]): Equation => ({
    name,
    type: first ? { ...first, branches: [...branches.values()] } : END,
  }));
  return { ...variable(start), equations };
}
