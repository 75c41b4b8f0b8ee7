/** A dozen trivial questions, to tell a broken set-up from a wrong checker. */
import { nodesIn } from '../../generators/names';
import { truthOf } from '../../relations/operations/verdicts';
import { definitionOf, questionOf } from '../../relations/table';
import { InputError } from '../../spec/errors';
import { sum } from '../../spec/lists';
import type { Question, Relation } from '../../spec/question';
import { swapSides } from '../../spec/question';
import { matchingUnder } from '../../spec/sides';
import { readTerm } from '../../spec/syntax/read';
import type { Term } from '../../spec/terms';
import { isChoice } from '../../spec/terms';
import type { CheckerUnderTest } from '../checker-under-test';
import type { Answer } from '../connect/connection';
import { isLate } from '../connect/connection';
import type { Finding } from '../results';
import type { CheckerClient, Speed, TimedJudgement } from './client';
import { describeAnswer, ranOutOfResources } from './judge';
import { prepared } from './prepared';

export function trivialQuestions(relation: Relation): Question[] {
  const { sides, trivialPairs } = definitionOf(relation);
  return trivialPairs.map(([left, right]) => {
    const pair = {
      left: readTerm(left, sides.left, sides),
      right: readTerm(right, sides.right),
    };
    return questionOf(relation, matchingUnder(sides, pair));
  });
}

export interface SetUpAnswer extends TimedJudgement {
  readonly question: Question;
}

function advice(answer: Answer, { transport: { keepsState } }: CheckerUnderTest): string {
  const { type } = answer;
  if (/no such file|can't open|cannot (find|load)|not found/i.test(describeAnswer(answer)))
    return 'Check the command and its paths.';
  if (type === 'timeout' && keepsState)
    return 'If it does answer, it must flush its output after each line (flush=True, fflush). If it is slow to start, raise --timeout.';
  if (type === 'timeout') return 'If it is only slow, raise --timeout.';
  if (keepsState)
    return 'Each request needs one line in reply, such as {"id":1,"result":true}, and then a flush.';
  return 'Check --syntax, or describe a syntax of its own in a config (sessioncheck init). --yes and --no say what its verdicts look like.';
}

const asSent = ({ left, right, query }: Finding['text']): string => query ?? `${left} and ${right}`;

/** Templates are the user's to get right, so a tool that cannot read a whole construct is not to blame. */
function unreadTemplate({ dialect }: CheckerUnderTest, trials: readonly SetUpAnswer[]): string | undefined {
  const isUnread = ({ answer }: SetUpAnswer): boolean =>
    (answer.type === 'error' || answer.type === 'unreadable') && !ranOutOfResources(answer);
  const constructs: Record<string, (term: Term) => boolean> = {
    'a choice of two branches': (term) => isChoice(term) && term.branches.length > 1,
    'a variable': (term) => term.kind === 'var',
  };
  for (const [name, isOne] of dialect.hasTemplates ? Object.entries(constructs) : []) {
    const having = trials.filter(({ question, expected }) => expected && nodesIn(question).some(isOne));
    if (having.length === 0 || !having.every(isUnread)) continue;
    return `could not read ${name}, as in ${asSent(dialect.texts(having[0].question))}: it ${describeAnswer(having[0].answer)}\nCheck the templates and the names in the config.`;
  }
  return undefined;
}

function setUpFault(checker: CheckerUnderTest, asked: readonly SetUpAnswer[]): string | undefined {
  // A checker may fail on recursion by a fault of its own, which says nothing about the set-up.
  const trials = asked.filter(({ question }) => question.left.kind !== 'rec');
  const verdicts = trials.flatMap(({ question, answer }) =>
    answer.type === 'verdict' ? [{ question, result: answer.result }] : [],
  );
  const all = (fits: (question: Question) => boolean): boolean =>
    verdicts.every(({ question, result }) => result === fits(question));
  const silent = trials.filter(({ answer }) => !['verdict', 'unknown', 'unsupported'].includes(answer.type));
  const isConstant = all(() => true) || all(() => false);
  if (isConstant && silent.length > 0 && (verdicts.length === 0 || all(truthOf))) {
    const { question, answer } = silent[0];
    return `gave no verdict on ${asSent(checker.dialect.texts(question))}: it ${describeAnswer(answer)}\n${advice(answer, checker)}`;
  }
  if (verdicts.length === 0) return `decided none of ${trials.length} trivial questions`;
  if (isConstant && !all(truthOf) && verdicts.length >= trials.length / 2) {
    const hint = checker.transport.keepsState
      ? ''
      : ' If it prints its verdict, pass --yes and --no; check --syntax too.';
    return `gave a constant answer: ${verdicts[0].result ? 'yes' : 'no'} to all of ${verdicts.length} trivial questions.${hint}`;
  }
  if (verdicts.length < trials.length || all(truthOf)) return undefined;
  if (all((question) => !truthOf(question)))
    return 'gave the opposite of every right answer. Are yes and no swapped?';
  const converse = (question: Question): boolean => truthOf(swapSides(question));
  if (!definitionOf(trials[0].question.relation).orientation || !all(converse)) return undefined;
  return checker.config.orientation === 'gay-hole'
    ? "decides the paper's order, the converse of Gay and Hole's: pass --orientation paper"
    : "decides the converse of the paper's order, as Gay and Hole do: pass --orientation gay-hole" +
        (checker.dialect.hasTemplates ? ', unless the templates for send and receive are swapped' : '');
}

/** No more questions are asked once this much has been lost in waiting. */
const MOST_WAITING_MS = 8000;

export interface SetUp extends Speed {
  readonly supported: boolean;
  readonly trials: readonly SetUpAnswer[];
}

/** Throws an `InputError` if the set-up is at fault. `onAnswer` gets the typical time of an answer so far. */
export async function checkSetUp(
  client: CheckerClient,
  relation: Relation,
  onAnswer?: (typicalMs: number) => void,
): Promise<SetUp> {
  const { checker } = client;
  const trials: SetUpAnswer[] = [];
  const times = (late: boolean): number[] =>
    trials.filter(({ answer }) => isLate(answer) === late).map(({ ms }) => ms);
  const typicalMs = (): number =>
    times(false).sort((one, other) => one - other)[(times(false).length - 1) >> 1] ?? 0;
  await client.withProcess(async (instance) => {
    for (const question of trivialQuestions(relation).flatMap((each) => client.admit(each) ?? [])) {
      trials.push({ question, ...(await instance.ask(prepared(question))) });
      onAnswer?.(typicalMs());
      const waitedMs = sum(times(true), (ms) => ms);
      if (waitedMs > MOST_WAITING_MS || (times(false).length === 0 && trials.length > 1)) break;
    }
  });
  const supported = !trials.every(({ answer }) => answer.type === 'unsupported');
  const fault = supported && (setUpFault(checker, trials) ?? unreadTemplate(checker, trials));
  if (fault)
    throw new InputError(`${checker.name}${checker.relations.length > 1 ? ` (${relation})` : ''} ${fault}`);
  return { supported, trials, typicalMs: typicalMs(), startUpMs: times(false)[0] ?? 0 };
}

/** The set-up of each of a checker's relations, of which it must support one. */
export async function checkRelations(
  client: CheckerClient,
  onAnswer?: (relation: Relation, typicalMs: number) => void,
): Promise<Map<Relation, SetUp>> {
  const { name, relations } = client.checker;
  const setUps = new Map<Relation, SetUp>();
  for (const relation of relations)
    setUps.set(relation, await checkSetUp(client, relation, (ms) => onAnswer?.(relation, ms)));
  if (![...setUps.values()].some(({ supported }) => supported))
    throw new InputError(`${name} refuses every question about ${relations.join(', ')}: pass --relation`);
  return setUps;
}
