/** A dozen trivial questions, to tell a broken set-up from a wrong checker. */
import { nodesIn } from '../../generators/names/names';
import { trivialQuestions } from '../../relations/operations/trivial-questions';
import { truthOf } from '../../relations/operations/verdicts';
import { definitionOf } from '../../relations/table';
import { InputError } from '../../spec/errors';
import { sum } from '../../spec/lists';
import type { Question, Relation } from '../../spec/question';
import { swapSides, withSide } from '../../spec/question';
import type { Term } from '../../spec/terms';
import { isChoice } from '../../spec/terms';
import type { CheckerUnderTest } from '../checker-under-test';
import { isLate } from '../connect/connection';
import type { Finding } from '../results';
import type { CheckerClient, Speed, TimedJudgement } from './client';
import { adviceOn, describeAnswer, isPlainError } from './judge';
import { causeInTheCall } from './other-way';
import { prepared } from './prepared';

export interface SetUpAnswer extends TimedJudgement {
  readonly question: Question;
}

const ONE_LINE = 'Each request needs one line in reply, such as {"id":1,"result":true}';

function advice(trial: SetUpAnswer, { transport: { keepsState } }: CheckerUnderTest): string {
  const { answer } = trial;
  const { type } = answer;
  const toDeclare = adviceOn(trial);
  if (toDeclare) return toDeclare;
  if (/no such file|can't open|cannot (find|load)|not found/i.test(describeAnswer(answer)))
    return 'Check the command and its paths.';
  if (type === 'timeout' && keepsState)
    return `${ONE_LINE}. If it does answer so, it must flush its output after each line (flush=True, fflush). If it is slow to start, raise --timeout.`;
  if (type === 'timeout') return 'If it is only slow, raise --timeout.';
  if (keepsState) return `${ONE_LINE}, and then a flush.`;
  return 'Check --syntax, or describe a syntax of its own in a config (sessioncheck init). --yes and --no say what its verdicts look like.';
}

const asSent = ({ left, right, query }: Finding['text']): string => query ?? `${left} and ${right}`;

/** Templates are the user's to get right, so a tool that cannot read a whole construct is not to blame. */
async function unreadTemplate(
  client: CheckerClient,
  trials: readonly SetUpAnswer[],
): Promise<string | undefined> {
  const { dialect } = client.checker;
  const constructs: Record<string, (term: Term) => boolean> = {
    'a choice of two branches': (term) => isChoice(term) && term.branches.length > 1,
    'a variable': (term) => term.kind === 'var',
  };
  for (const [name, isOne] of dialect.hasTemplates ? Object.entries(constructs) : []) {
    const having = trials.filter(({ question, expected }) => expected && nodesIn(question).some(isOne));
    if (having.length === 0 || !having.every(({ answer }) => isPlainError(answer))) continue;
    // If it reads the construct beside a simpler right side, then it fails on the comparison, by a fault of its own.
    const simpler = withSide(having[0].question, 'right', trials[0].question.right);
    if (nodesIn(simpler).some(isOne) && !isPlainError((await client.askLast([simpler])).answer)) continue;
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
    return `gave no verdict on ${asSent(checker.dialect.texts(question))}: it ${describeAnswer(answer)}\n${advice(silent[0], checker)}`;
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
  return checker.orientation === 'gay-hole'
    ? "decides the paper's order, the converse of Gay and Hole's: pass --orientation paper"
    : "decides the converse of the paper's order, as Gay and Hole do: pass --orientation gay-hole" +
        (checker.dialect.hasTemplates ? ', unless the templates for send and receive are swapped' : '');
}

/** A failure that comes from how the checker is called is no fault of its own. */
async function miscalled(client: CheckerClient, trials: readonly SetUpAnswer[]): Promise<string | undefined> {
  const at = trials.findIndex(({ status }) => status === 'failed');
  const questions = trials.slice(0, at + 1).map(({ question }) => question);
  const cause = at >= 0 && (await causeInTheCall(client, questions));
  if (!cause) return undefined;
  return `failed on ${asSent(client.checker.dialect.texts(questions[at]))}: it ${describeAnswer(trials[at].answer)}\nThe cause: ${cause}.`;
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
  const fault =
    supported &&
    ((await miscalled(client, trials)) ??
      setUpFault(checker, trials) ??
      (await unreadTemplate(client, trials)));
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
  if ([...setUps.values()].some(({ supported }) => supported)) return setUps;
  const refusal = setUps.get(relations[0])?.trials[0];
  const said = refusal ? `: it ${describeAnswer(refusal.answer)}` : '';
  throw new InputError(
    `${name} refuses every question about ${relations.join(', ')}${said}\nIf it decides another relation, pass --relation.`,
  );
}
