/** Checks evidence about asynchronous subtyping against the rules. It shares no code with the search that found it. */
import type { AsyncSimulation, PendingState, Step, VerdictWithEvidence } from '../../spec/certificate';
import { enforceLimit } from '../../spec/limits';
import type { Position } from '../../spec/positions';
import { head } from '../../spec/positions';
import type { Pair } from '../../spec/question';
import type { AsyncClash, AsyncPremise, Message } from './async-rules';
import { AsyncRules, keyOf } from './async-rules';

export interface AsyncWalk {
  readonly start: Pair<Position>;
  /** The steps that could be taken. */
  readonly taken: readonly AsyncPremise[];
  /** At the end of those, oldest first. */
  readonly pending: readonly Message[];
  /** Present if the whole path can be walked, and ends in one. */
  readonly clash?: AsyncClash;
}

export function followAsyncPath(pair: Pair, path: readonly Step[]): AsyncWalk {
  const rules = new AsyncRules(pair);
  const taken: AsyncPremise[] = [];
  const putOff: Message[] = [];
  let made = 0;
  let found = rules.premisesOf(rules.start);
  for (const step of path) {
    const label = 'label' in step && !step.into ? step.label : undefined;
    const next = Array.isArray(found) ? found.find(({ message }) => message.label === label) : undefined;
    if (!next) break;
    taken.push(next);
    if (next.stays === 'left') putOff.push(next.message);
    if (next.stays === 'right') made++;
    found = rules.premisesOf(next, putOff[made]);
  }
  const clash = taken.length < path.length || Array.isArray(found) ? undefined : found;
  return { start: rules.start, taken, pending: putOff.slice(made), clash };
}

/** The automaton of a simulation, which is asked whether it accepts all of a set of words from some state. */
class PendingAutomaton {
  private readonly next: Map<string, number>[];
  private readonly shown = new Set<string>();

  constructor(private readonly states: readonly PendingState[]) {
    this.next = states.map(({ next }) => new Map(next.map((step) => [keyOf(step), step.to])));
  }

  after(state: number | undefined, message?: Message): number | undefined {
    return state === undefined || !message ? state : this.next[state].get(keyOf(message));
  }

  accepts(state: number | undefined): boolean {
    return state !== undefined && this.states[state].accepts;
  }

  /** Whether each word of `from`, with `added` after it, is a word of `to`. After a no, it must not be asked again. */
  includes(from: number, added: Message | undefined, to: number | undefined): boolean {
    const suffix = added ? keyOf(added) : '';
    const owed = [[from, to] as const];
    for (const [one, other] of owed) {
      if (other === undefined) return false;
      if (this.shown.size === this.shown.add(`${one},${other}${suffix && ','}${suffix}`).size) continue;
      enforceLimit('pairs of states held as objects', this.shown.size);
      if (this.accepts(one) && !this.accepts(this.after(other, added))) return false;
      for (const step of this.states[one].next) owed.push([step.to, this.after(other, step)]);
    }
    return true;
  }
}

function simulationFault(pair: Pair, { pairs, pending }: AsyncSimulation): string | undefined {
  const named = [
    ...pairs.map(([, , state]) => state),
    ...pending.flatMap(({ next }) => next.map(({ to }) => to)),
  ];
  if (!named.every((state) => pending[state])) return 'it names a state that its automaton does not have';
  if (pending.some(({ next }) => new Set(next.map(keyOf)).size < next.length))
    return 'a state of its automaton has two steps for one message';
  const rules = new AsyncRules(pair);
  const automaton = new PendingAutomaton(pending);
  const listed = new Map(pairs.map(([left, right, state]) => [`${left},${right}`, state]));
  const nameOf = ({ left, right }: Pair<Position>): string => `${left.index},${right.index}`;
  if (!automaton.accepts(listed.get(nameOf(rules.start))))
    return 'the simulation lacks the pair of the two roots, with nothing pending';

  for (const [left, right, state] of pairs) {
    const goal = { left: rules.places.left[left], right: rules.places.right[right] };
    if (
      ![goal.left, goal.right].every((place) => place && head(place) === place && place.term.kind !== 'sort')
    )
      return `the pair [${left},${right}] does not name two constructors`;
    // The rules see only the oldest pending receive, so the words are split by that.
    for (const oldest of [...(automaton.accepts(state) ? [undefined] : []), ...pending[state].next]) {
      const premises = rules.premisesOf(goal, oldest);
      const which = `[${left},${right}] with ${oldest ? `${JSON.stringify(oldest.label)} pending first` : 'nothing pending'}`;
      if (!Array.isArray(premises)) return `no rule concludes the pair ${which}`;
      const missing = premises.find((premise) => {
        const [target, added] = [
          listed.get(nameOf(premise)),
          premise.stays === 'left' ? premise.message : undefined,
        ];
        if (!oldest) return !automaton.accepts(automaton.after(target, added));
        return !automaton.includes(
          oldest.to,
          added,
          premise.stays === 'right' ? target : automaton.after(target, oldest),
        );
      });
      if (missing) return `the pair ${which} needs more of [${nameOf(missing)}] than is listed`;
    }
  }
  return undefined;
}

/** Why the evidence does not establish its verdict, or undefined if it does. */
export function asyncFault(pair: Pair, evidence: VerdictWithEvidence): string | undefined {
  if (evidence.result) {
    return 'asyncSimulation' in evidence && evidence.asyncSimulation
      ? simulationFault(pair, evidence.asyncSimulation)
      : 'a "yes" needs an asyncSimulation';
  }
  if (!('path' in evidence && evidence.path)) return 'a "no" needs a path';
  const { taken, clash } = followAsyncPath(pair, evidence.path);
  if (taken.length < evidence.path.length) return `step ${taken.length + 1} of the path cannot be taken`;
  return clash ? undefined : 'there is no clash at the end of the path';
}
