/** From the points of Scribble's local protocols to an automaton: jumps are followed, and calls are put in their places. */
import { enforceLimit } from '../../limits';
import type { System } from '../../terms';
import { chosenPart } from '../parts';
import type { Source } from '../source';
import { errorAt } from '../source';
import { unsupported } from '../wording';
import type { AutomatonEdge } from './edges';
import { systemOfEdges } from './edges';
import type { Point, Protocol, Step } from './scribble';
import { readProtocols } from './scribble';

/** One use of a protocol. There is one object for each, so that a loop through calls closes. */
interface Call {
  /** The role of the main protocol that each of its own stands for. */
  readonly roles: ReadonlyMap<string, string>;
  readonly returnTo?: Place;
  readonly places: Map<Point, Place>;
}

/** A point in one use of its protocol. */
interface Place {
  readonly point: Point;
  readonly call: Call;
  /** The calls that return here, by their protocol and roles. */
  calls?: Map<string, Call>;
}

function placeIn(call: Call, point: Point): Place {
  if (!call.places.has(point)) call.places.set(point, { point, call });
  return call.places.get(point) as Place;
}

/** Whether only jumps lead from the point to the end of its protocol. */
function isLast(start: Point): boolean {
  const reached = new Set([start]);
  for (const { steps } of reached)
    for (const { to, message, call } of steps) {
      if (message || call) return false;
      reached.add(to);
    }
  return true;
}

class StateFinder {
  private readonly callsThatNeverReturn = new Map<string, Call>();
  private readonly names = new Map<Place, string>();
  private visited = 0;

  constructor(
    private readonly source: Source,
    private readonly protocols: readonly Protocol[],
  ) {}

  nameOf(place: Place): string {
    if (!this.names.has(place)) this.names.set(place, `S${this.names.size}`);
    return this.names.get(place) as string;
  }

  /** The edges of each state that has a name, and of those that they lead to. */
  *edges(): Generator<AutomatonEdge> {
    for (const [start, from] of this.names) {
      const reached = new Set([start]);
      let [offset, mayEnd, hasMessage] = [0, false, false];
      for (const { point, call } of reached) {
        enforceLimit('nodes in one term', ++this.visited);
        if (point.steps.length === 0 && call.returnTo) reached.add(call.returnTo);
        else if (point.steps.length === 0) mayEnd = true;
        for (const step of point.steps) {
          const { message } = step;
          const next = step.call ? this.called(step, step.call, call) : placeIn(call, step.to);
          if (!hasMessage) offset = step.offset;
          hasMessage ||= message !== undefined;
          const role = message?.role && (call.roles.get(message.role) ?? message.role);
          if (message)
            yield { from, to: this.nameOf(next), message: { ...message, role }, offset: step.offset };
          else reached.add(next);
        }
      }
      if (mayEnd && hasMessage)
        throw errorAt(this.source, offset, unsupported('a choice that may also end with no message'));
      if (!mayEnd && !hasMessage)
        throw errorAt(this.source, offset, 'not contractive: this loop has no message');
    }
  }

  /** The start of the protocol that a `do` names. */
  private called(
    { to, offset }: Step,
    { protocol: name, roles }: NonNullable<Step['call']>,
    caller: Call,
  ): Place {
    const protocol = this.protocols.find(({ names }) => names.slice(0, 2).includes(name));
    if (!protocol) throw errorAt(this.source, offset, `this text has no local protocol "${name}"`);
    if (roles.length !== protocol.roles.length)
      throw errorAt(
        this.source,
        offset,
        `"${name}" takes ${protocol.roles.length} roles, but this gives ${roles.length}`,
      );
    const isTailCall = isLast(to);
    for (let outer = caller.returnTo; outer && !isTailCall; outer = outer.call.returnTo)
      if (outer.point === to)
        throw errorAt(this.source, offset, unsupported('a protocol that calls itself and then goes on'));

    const returnTo = isTailCall ? caller.returnTo : placeIn(caller, to);
    const calls = returnTo ? (returnTo.calls ??= new Map<string, Call>()) : this.callsThatNeverReturn;
    const given = roles.map((role) => caller.roles.get(role) ?? role);
    const key = [protocol.offset, ...given].join();
    if (!calls.has(key))
      calls.set(key, {
        roles: new Map(protocol.roles.map((role, at) => [role, given[at]])),
        returnTo,
        places: new Map(),
      });
    return placeIn(calls.get(key) as Call, protocol.start);
  }
}

export function parseScribble(source: Source): System {
  const { protocols, main } = readProtocols(source);
  const part = source.part ?? main;
  const mayBeMain = protocols.filter(({ isAuxiliary }) => part !== undefined || !isAuxiliary);
  const { start } = chosenPart(
    { ...source, part },
    mayBeMain.length > 0 ? mayBeMain : protocols,
    'local protocols',
  );
  const finder = new StateFinder(source, protocols);
  const first = finder.nameOf(placeIn({ roles: new Map(), places: new Map() }, start));
  return systemOfEdges(source, first, finder.edges());
}
