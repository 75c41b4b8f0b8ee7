/** From the edges of an automaton to equations. */
import { enforceLimit } from '../../limits';
import type { Branch, Choice, Equation, Payload, System, Variable } from '../../terms';
import { END, haveSameRole, variable } from '../../terms';
import { firstRepeat } from '../../well-formed';
import type { Source } from '../source';
import { errorAt } from '../source';

export interface AutomatonEdge {
  readonly from: string;
  readonly to: string;
  /** A choice of one branch, whose continuation does not count. */
  readonly message: Choice;
  /** Where the source has it. */
  readonly offset: number;
}

export function withPayload(message: Choice, payload: Payload): Choice {
  const [{ label, next }] = message.branches;
  return { ...message, branches: [{ label, payload, next }] };
}

interface State {
  readonly reference: Variable;
  first?: Choice;
  branches?: Branch[];
  offsets?: number[];
}

/** A state with no edge is `end`. `further` are states that only payloads name. */
export function systemOfEdges(
  source: Source,
  start: string,
  edges: Iterable<AutomatonEdge>,
  further: readonly string[] = [],
): System {
  const states = new Map<string, State>();
  function stateNamed(name: string): State {
    if (!states.has(name)) states.set(name, { reference: variable(name) });
    return states.get(name) as State;
  }
  const refusal = (name: string, offset: number, fault: string): Error =>
    errorAt(source, offset, `the state "${name}" ${fault}, which no session type does`);

  stateNamed(start);
  let count = 0;
  for (const { from, to, message, offset } of edges) {
    enforceLimit('edges of an automaton', ++count);
    const state = stateNamed(from);
    const first = (state.first ??= message);
    if (first.kind !== message.kind) throw refusal(from, offset, 'both sends and receives');
    if (!haveSameRole(first, message))
      throw refusal(
        from,
        offset,
        `has edges with different roles, ${first.role ?? 'none'} and ${message.role ?? 'none'}`,
      );
    const branch = { ...message.branches[0], next: stateNamed(to).reference };
    // A list that starts empty would take room for many more entries.
    if (!state.branches || !state.offsets) [state.branches, state.offsets] = [[branch], [offset]];
    else {
      state.branches.push(branch);
      state.offsets.push(offset);
    }
  }
  further.forEach(stateNamed);
  const equations = [...states].map(([name, { first, branches = [], offsets = [] }]): Equation => {
    const repeat = firstRepeat(branches);
    if (repeat)
      throw refusal(
        name,
        offsets[branches.indexOf(repeat)],
        `has two edges with the label "${repeat.label}"`,
      );
    return { name, type: first ? { ...first, branches } : END };
  });
  return { ...variable(start), equations };
}
