/** A session type as an automaton, in a tool's own syntax. */
import { InputError } from '../errors';
import { branchPlaces, head, positions } from '../positions';
import type { Choice, Term } from '../terms';
import type { TemplateName, Templates } from './templates';
import { filledTemplate, templatePrinter } from './templates';

/** States are numbered from 0, which is the start. A message may carry a sort, and no type. */
export function automatonPrinter(templates: Templates): (type: Term) => string {
  const printSort = templatePrinter(templates);
  const fill = (name: TemplateName, values: Record<string, string>): string =>
    filledTemplate(templates[name] ?? '', values);

  function action({ kind, role }: Choice, label: string, carried?: Term): string {
    if (carried && carried.kind !== 'sort')
      throw new InputError('an edge of an automaton cannot carry a session type');
    const payload = carried ? fill('payload', { type: printSort(carried) }) : fill('noPayload', {});
    return fill(`${kind}Action`, { label, payload, role: role ?? '' });
  }

  return (type) => {
    const numbers = new Map([[head(positions(type)[0]), '0']]);
    const [states, edges]: string[][] = [[], []];
    for (const [state, from] of numbers) {
      const own = [...branchPlaces(state)].map(([label, { next, payload }]) => {
        if (!numbers.has(head(next))) numbers.set(head(next), `${numbers.size}`);
        const to = numbers.get(head(next)) as string;
        return fill('edge', { from, to, action: action(state.term as Choice, label, payload?.term) });
      });
      states.push(fill('state', { name: from, edges: own.join(templates.edgeSeparator) }));
      for (const edge of own) edges.push(edge);
    }
    return fill('automaton', {
      start: fill('start', { name: '0' }),
      states: states.join(templates.stateSeparator),
      edges: edges.join(templates.edgeSeparator),
      stateCount: `${states.length}`,
      edgeCount: `${edges.length}`,
    });
  };
}
