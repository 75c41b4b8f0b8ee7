/** What leads a reader from a shrunk failure to the bug: the names that matter, and the nearest question that passes. */
import type { GraphNode } from '../../generators/graph';
import { graphOf, nodesOf } from '../../generators/graph';
import { isRecursive } from '../../generators/names';
import { featuresOf } from '../../relations/operations/features';
import { smallerQuestions } from '../../relations/operations/shrink';
import { truthOf } from '../../relations/operations/verdicts';
import { sidesOf } from '../../relations/table';
import type { Question } from '../../spec/question';
import { mapSides, SIDES } from '../../spec/question';
import { withoutUnusedBinders } from '../../spec/replacement';
import { printName, printTerm } from '../../spec/syntax/print';
import { clipped } from '../../spec/syntax/wording';
import type { Type } from '../../spec/terms';
import type { Cause } from './cause';
import type { Experiments } from './experiments';
import type { Clue } from './group';
import type { NameKind } from './renamings';
import { withFreshNames } from './renamings';
import { unrolled, withBranchesReversed } from './structure';
import type { Trait } from './traits';
import { TRAITS } from './traits';

const MOST_NAMES = 16;
const LONGEST_JOIN = 4;
const NEIGHBOURS = { made: 300, asked: 10 };

/** A run of names, as code in a sentence. */
const quoted = (...names: string[]): string =>
  `\`${names.map((name) => clipped(printName(name), 60).replaceAll('`', '\\u0060')).join('.')}\``;

/** Two runs of these labels that one side has, and that read alike once joined, as a.b and ab do. */
function joinedAlike(question: Question, labels: readonly string[]): string | undefined {
  const sides = sidesOf(question.relation);
  const runs = new Map<string, string[]>();
  for (const side of SIDES.filter((each) => sides[each] === 'session' && !sides.mayBeIllFormed)) {
    const ways = nodesOf(graphOf(question[side] as Type)).map((node): [GraphNode, string[]] => [node, []]);
    for (const [{ edges }, before] of ways) {
      for (const { label, to } of edges.filter((edge) => labels.includes(edge.label))) {
        const run = [...before, label];
        const text = run.join('').replace(/\p{P}/gu, '');
        const other = runs.get(text) ?? run;
        if (other[0] !== run[0]) return `${quoted(...other)} and ${quoted(...run)} read alike once joined`;
        runs.set(text, other);
        if (run.length < LONGEST_JOIN) ways.push([to, run]);
      }
    }
  }
  return undefined;
}

/** The names of which any one need only be changed for the question to pass, and that in words. */
export async function namesThatMatter(
  question: Question,
  kind: NameKind,
  experiments: Experiments,
): Promise<{ names: string[]; text?: string }> {
  const all = kind.namesIn(question);
  const names: string[] = [];
  for (const name of all.length <= MOST_NAMES ? all : [])
    if (await experiments.isCured(withFreshNames(question, kind, [name]))) names.push(name);
  if (names.length === 0) return { names };
  const list = new Intl.ListFormat('en-GB').format(names.map((name) => quoted(name)));
  const joined = joinedAlike(question, names);
  const called = names.length > 1 ? `${kind.noun}s are called ${list}` : `a ${kind.noun} is called ${list}`;
  return { names, text: joined ? `${called}: ${joined}` : called };
}

/** Smaller questions: those with the same verdict first, and then those whose text is most like this one's. */
function neighboursOf(question: Question): Question[] {
  const textOf = ({ left, right }: Question): string[] => [...`${printTerm(left)} ${printTerm(right)}`];
  const [text, truth] = [textOf(question), truthOf(question)];
  const sharedStart = (one: string[], other: string[]): number =>
    [...one, ''].findIndex((letter, at) => letter !== other[at]);
  const found: { neighbour: Question; likeness: number }[] = [];
  for (const neighbour of smallerQuestions(question)) {
    const other = textOf(neighbour);
    const shared = sharedStart(text, other) + sharedStart(text.toReversed(), other.toReversed());
    const likeness = Math.min(shared, other.length) + (truthOf(neighbour) === truth ? text.length : 0);
    if (found.push({ neighbour, likeness }) >= NEIGHBOURS.made) break;
  }
  return found.sort((one, other) => other.likeness - one.likeness).map(({ neighbour }) => neighbour);
}

type Change = readonly [question: Question | undefined, words?: string];

async function firstThatPasses(
  changes: Iterable<Change>,
  experiments: Experiments,
): Promise<Clue['nearest']> {
  for (const [changed, change] of changes) {
    const question = changed && experiments.client.admit(changed);
    if (!question || !(await experiments.isCured(question))) continue;
    const [{ status, answer }] = await experiments.judgeAfresh([question]);
    if (status === 'passed') return { question, answer, change };
  }
  return undefined;
}

function traitText(trait: Trait, question: Question, takesEquations: boolean): string {
  if (trait !== TRAITS['binder-names']) return `passes once ${trait.change}`;
  if (takesEquations)
    return 'only where a state is shared: passes once each use of it has an equation of its own';
  const where = featuresOf(question).includes('shadowing') ? 'shadowing' : 'one name for two binders';
  return `only with ${where}: passes once ${trait.change}`;
}

/** `isFullyShrunk` says that shrinking came to its end, which is the experiment that shows size to matter. */
export async function clueTo(
  question: Question,
  cause: Cause,
  experiments: Experiments,
  isFullyShrunk: boolean,
): Promise<Clue> {
  const trait = cause.type === 'trait' ? TRAITS[cause.trait] : undefined;
  const kind = trait?.names;
  const { names = [], text = undefined } = kind ? await namesThatMatter(question, kind, experiments) : {};
  const without = trait?.without?.(question);
  function* changes(): Generator<Change> {
    if (kind && names.length > 0)
      yield [withFreshNames(question, kind, [names[0]]), `the ${kind.noun} ${quoted(names[0])} is renamed`];
    yield [without, trait?.change];
    yield [mapSides(question, withoutUnusedBinders), 'the unused binders are dropped'];
    yield [withBranchesReversed(question), 'the branches are in the opposite order'];
    for (const neighbour of isFullyShrunk ? neighboursOf(question).slice(0, NEIGHBOURS.asked) : [])
      yield [neighbour];
  }
  const essentials = [
    trait && without && traitText(trait, question, experiments.client.checker.dialect.takesEquations),
    trait && !trait.without && isFullyShrunk && `no failing pair ${trait.change} was found`,
    !trait && isRecursive(question) && unrolled(question) && 'also fails once its loops are unrolled',
    text && `it matters that ${text}`,
    cause.type === 'rule' && 'fails at the very first step, with no message before it',
  ].filter((line) => typeof line === 'string');
  const nearest = await firstThatPasses(changes(), experiments);
  return { condition: text ?? trait?.condition, essentials, nearest };
}
