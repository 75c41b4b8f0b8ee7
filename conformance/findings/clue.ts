/** What leads a reader from a shrunk failure to the bug: the names that matter, and the nearest question that passes. */
import type { GraphNode } from '../../generators/graph';
import { graphOf, nodesOf } from '../../generators/graph';
import type { NameKind } from '../../generators/names/names';
import { isRecursive } from '../../generators/names/names';
import { featuresOf } from '../../relations/operations/features';
import { smallerQuestions } from '../../relations/operations/shrink';
import { truthOf } from '../../relations/operations/verdicts';
import { sidesOf } from '../../relations/table';
import { compareQuestions } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import { mapSides, SIDES } from '../../spec/question';
import { withoutUnusedBinders } from '../../spec/replacement';
import { hasMessages } from '../../spec/sides';
import { printName } from '../../spec/syntax/print';
import { toJson } from '../../spec/syntax/render';
import { clipped } from '../../spec/syntax/wording';
import type { Type } from '../../spec/terms';
import { causeInTheCall } from '../run/other-way';
import type { Cause } from './cause';
import type { Experiments, Shrunk } from './experiments';
import { smallestOf } from './experiments';
import type { Clue, Failure } from './group';
import { withFreshNames } from './renamings';
import { unrolled, withBindersMerged, withBranchesReversed } from './structure';
import type { Trait } from './traits';
import { TRAITS } from './traits';

const MOST = { names: 16, joined: 4, neighboursMade: 300, neighboursAsked: 10 };

const NAME_ADVICE = 'if the checker is not meant to take such a name, say so under names in the config';

type Change = readonly [changed?: Question, words?: string];

/** As code in a sentence. */
const quoted = (name: string): string => `\`${clipped(printName(name), 80).replaceAll('`', '\\u0060')}\``;
const listed = (names: readonly string[]): string => `(${names.map(quoted).join(', ')})`;

/** Two runs of these labels that the types have, and that join to the same text, as a.b and ab do. */
function joinedAlike(question: Question, labels: readonly string[]): string | undefined {
  const sides = sidesOf(question.relation);
  const types = sides.inputs.filter((side) => hasMessages(sides, side) && !sides.mayBeIllFormed);
  const states = types.flatMap((side) => nodesOf(graphOf(question[side] as Type)));
  const ways = states.map((state): [GraphNode, string[]] => [state, []]);
  const runs = new Map<string, string[]>();
  for (const [{ edges }, before] of ways) {
    for (const { label, to } of edges.filter((edge) => labels.includes(edge.label))) {
      const run = [...before, label];
      const text = run.join('').replace(/\p{P}/gu, '');
      const other = runs.get(text) ?? run;
      if (other[0] !== run[0] && other.length + run.length > 2)
        return `the label sequences ${listed(run)} and ${listed(other)} join to the same text`;
      runs.set(text, other);
      if (run.length < MOST.joined) ways.push([to, run]);
    }
  }
  return undefined;
}

/** The names of which any one need only be changed to cure the failure: one such change, and all of them in words. */
async function namesThatMatter(
  question: Question,
  kind: NameKind,
  experiments: Experiments,
): Promise<{ change: Change; text: string } | undefined> {
  const all = kind.namesIn(question);
  const names: string[] = [];
  for (const name of all.length <= MOST.names ? all : [])
    if (await experiments.isCured(withFreshNames(question, kind, [name]))) names.push(name);
  if (names.length === 0) return undefined;
  const list = new Intl.ListFormat('en-GB').format(names.map(quoted));
  const called = names.length > 1 ? `${kind.noun}s are called` : `a ${kind.noun} is called`;
  const words = `the ${kind.noun} ${quoted(names[0])} is renamed`;
  const change: Change = [withFreshNames(question, kind, [names[0]]), words];
  return { change, text: joinedAlike(question, names) ?? `${called} ${list}` };
}

/** Smaller questions: first those in which one side stays, then those with the same verdict, and then the largest. */
function neighboursOf(question: Question): Question[] {
  const truth = truthOf(question);
  const found: [Question, number][] = [];
  for (const other of smallerQuestions(question)) {
    const keepsASide = SIDES.some((side) => toJson(other[side]) === toJson(question[side]));
    const nearness = 2 * Number(keepsASide) + Number(truthOf(other) === truth);
    found.push([other, nearness]);
    if (found.length >= MOST.neighboursMade) break;
  }
  found.sort(([one, its], [other, others]) => others - its || compareQuestions(other, one));
  return found.slice(0, MOST.neighboursAsked).map(([neighbour]) => neighbour);
}

function cureText(trait: Trait, question: Question, takesEquations: boolean): string {
  const cure = `gets it right once ${trait.change}`;
  if (trait !== TRAITS['binder-names']) return cure;
  if (takesEquations)
    return 'only where a state is shared: gets it right once each use of it has an equation of its own';
  return featuresOf(question).includes('shadowing') ? `only with shadowing: ${cure}` : cure;
}

async function firstThatPasses(changes: Change[], experiments: Experiments): Promise<Clue['nearest']> {
  for (const [changed, change] of changes) {
    const question = changed && experiments.client.admit(changed);
    if (!question || !(await experiments.isCured(question))) continue;
    const [{ status, answer }] = await experiments.judgeAfresh([question]);
    if (status === 'passed') return { question, answer, change };
  }
  return undefined;
}

export async function clueTo(
  cause: Cause,
  shrunk: Shrunk,
  failure: Failure,
  experiments: Experiments,
): Promise<Clue> {
  const { client } = experiments;
  const question = smallestOf(shrunk);
  const inTheCall = await causeInTheCall(client, [question]);
  if (inTheCall) return { essentials: [], advice: inTheCall };

  const trait = cause.type === 'trait' ? TRAITS[cause.trait] : undefined;
  const kind = trait?.names;
  const names = kind && (await namesThatMatter(question, kind, experiments));
  const own = new Set(kind && failure.isOwn ? kind.namesIn(failure.question) : []);
  const inOwnNames =
    kind && shrunk.trail.findLast((step) => kind.namesIn(step).every((name) => own.has(name)));
  const ownNames =
    inOwnNames && inOwnNames !== question && (await namesThatMatter(inOwnNames, kind, experiments));
  const essentials = [
    trait?.without && cureText(trait, question, client.checker.dialect.takesEquations),
    trait && !trait.without && shrunk.complete && `no failing pair ${trait.change} was found`,
    !trait && isRecursive(question) && unrolled(question) && 'also fails once its recursion is unrolled',
    cause.type === 'rule' && 'already fails at the first step, with no message before it',
    names && `it matters that ${names.text}`,
    ownNames && `before the input was reduced, it mattered that ${ownNames.text}`,
  ].filter((line) => typeof line === 'string');

  const changes: Change[] = [
    names?.change ?? [],
    [withBindersMerged(question), TRAITS['recursion:stacked-binders'].change],
    [mapSides(question, withoutUnusedBinders), 'the unused binders are dropped'],
    [trait?.without?.(question), trait?.change],
    [withBranchesReversed(question), 'the branches are in the opposite order'],
    ...(shrunk.complete ? neighboursOf(question) : []).map((neighbour): Change => [neighbour]),
  ];
  // A name that is misread, and not turned down, can as well make a type that unfolds for ever.
  const mayBeASyntaxError = kind && ['error', 'unreadable', 'crash', 'bug'].includes(failure.answer.type);
  return {
    condition: trait?.without || shrunk.complete ? (trait?.condition ?? names?.text) : undefined,
    essentials,
    advice: mayBeASyntaxError ? NAME_ADVICE : undefined,
    nearest: await firstThatPasses(changes, experiments),
  };
}
