/** The fast checker: every judgement between two types, with certificates on demand. */
import type { Comparison, Judgement, Step, VerdictWithEvidence } from '../../spec/certificate';
import { JUDGEMENTS } from '../../spec/certificate';
import type { FlatTypes } from './compile';
import { compile, KINDS } from './compile';
import type { Exploration } from './explore';
import { explore, STRIDE } from './explore';
import { carriedJudgements } from './rule-table';

function run(
  { left, right, judgement, variance }: Comparison,
  recording: boolean,
): Exploration & { flat: FlatTypes } {
  const flat = compile(left, right);
  return { flat, ...explore(flat, JUDGEMENTS.indexOf(judgement), carriedJudgements(variance), recording) };
}

export const tunedVerdict = (comparison: Comparison): boolean => run(comparison, false).clash < 0;

function pathTo(clash: number, pairs: Int32Array, flat: FlatTypes): Step[] {
  const path: Step[] = [];
  for (let at = clash; at > 0; at = pairs[at + 3]) {
    const carried = (pairs[at + 4] & 1) === 1;
    const label = flat.labelNames[flat.label[pairs[at + 4] >> 1]];
    if (flat.kind[pairs[pairs[at + 3]]] === KINDS.arrow) path.push({ into: carried ? 'from' : 'to' });
    else path.push(carried ? { label, into: 'payload' } : { label });
  }
  return path.reverse();
}

export function tunedEvidence(comparison: Comparison): VerdictWithEvidence {
  const { flat, clash, pairs } = run(comparison, true);
  if (clash >= 0) return { result: false, path: pathTo(clash, pairs, flat) };
  const simulation: [number, number, Judgement][] = [];
  for (let at = 0; at < pairs.length; at += STRIDE) {
    simulation.push([flat.place[pairs[at]], flat.place[pairs[at + 1]], JUDGEMENTS[pairs[at + 2]]]);
  }
  return { result: true, simulation };
}
