/** The communicating machines of KMC and GMC. A file has several, and their roles are their numbers, from 0. */
import type { Direction, System } from '../../terms';
import { message } from '../../terms';
import { chosenPart } from '../parts';
import { Scanner } from '../scanner';
import { SIGNS } from '../session-tokens';
import type { Source } from '../source';
import type { AutomatonEdge } from './edges';
import { systemOfEdges, withPayload } from './edges';

function edgeAt(scanner: Scanner): AutomatonEdge {
  const { offset } = scanner;
  const from = scanner.name('an edge such as "q0 1 ! hello q1", or ".marking"');
  const role = scanner.name('the number of a machine');
  const sign = scanner.peek();
  scanner.expect('!', '?');
  let sent = message(SIGNS[sign] as Direction, scanner.name('a label'));
  if (scanner.accept('<')) {
    sent = withPayload(sent, { kind: 'sort', name: scanner.name('a sort') });
    scanner.expect('>');
  }
  return scanner.node({ from, to: scanner.name('a state'), message: { ...sent, role }, offset }, offset);
}

export function parseKmc(source: Source): System {
  const scanner = new Scanner(source, { isStored: true });
  const machines = [];
  while (scanner.peek() !== '') {
    const { offset } = scanner;
    scanner.expect('.outputs');
    const names: string[] = [
      String(machines.length),
      ...(scanner.seesName() ? [scanner.name('a name')] : []),
    ];
    scanner.expect('.state');
    scanner.expect('graph');
    const edges: AutomatonEdge[] = [];
    while (!scanner.accept('.marking')) edges.push(edgeAt(scanner));
    machines.push({ names, offset, edges, start: scanner.name('the first state') });
    scanner.expect('.end');
  }
  const { start, edges } = chosenPart(source, machines, 'machines');
  return systemOfEdges(source, start, edges);
}
