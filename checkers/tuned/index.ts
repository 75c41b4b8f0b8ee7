/** The fast checker: every relation between two types, with certificates on demand. */
import type { Evidence, Judgement, Step } from '../../spec/certificate';
import { JUDGEMENTS } from '../../spec/certificate';
import type { Question } from '../../spec/question';
import { varianceOf } from '../../spec/question';
import type { FlatTypes } from './compile';
import { compile, KINDS } from './compile';
import type { Exploration } from './explore';
import { explore, STRIDE } from './explore';
import { carriedJudgements } from './rule-table';

function run(question: Question, recording: boolean): Exploration & { flat: FlatTypes } {
  const flat = compile(question.left, question.right);
  const judgement = (question.relation === 'lambda-subtype' ? 'subtype' : question.relation) as Judgement;
  return {
    flat,
    ...explore(flat, JUDGEMENTS.indexOf(judgement), carriedJudgements(varianceOf(question)), recording),
  };
}

export const tunedVerdict = (question: Question): boolean => run(question, false).clash < 0;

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

export function tunedEvidence(question: Question): { result: boolean } & Evidence {
  const { flat, clash, pairs } = run(question, true);
  if (clash >= 0) return { result: false, path: pathTo(clash, pairs, flat) };
  const simulation: [number, number, Judgement][] = [];
  for (let at = 0; at < pairs.length; at += STRIDE) {
    simulation.push([flat.place[pairs[at]], flat.place[pairs[at + 1]], JUDGEMENTS[pairs[at + 2]]]);
  }
  return { result: true, simulation };
}
