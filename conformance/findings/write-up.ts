/** A group of failures as a finding: what was sent, what came back, and how to see it again. */
import { createHash } from 'node:crypto';
import { featuresOf } from '../../relations/operations/features';
import { pathToClash, truthOf } from '../../relations/operations/verdicts';
import { questionOf } from '../../relations/table';
import type { Question } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import type { CheckerUnderTest } from '../checker-under-test';
import type { Answer } from '../connect/connection';
import type { Finding, CheckerOutput } from '../results';
import { FINDING_KINDS } from '../results';
import { excerptFor } from '../run/client';
import { adviceOn, describeAnswer } from '../run/judge';
import { commandsFor } from '../run/replay-commands';
import { causeText } from './cause';
import type { Clue, Group } from './group';

/** An unstable finding may show one too. */
const showsWrongYes = ({ actual }: Finding): boolean =>
  actual === describeAnswer({ type: 'verdict', result: true });

/** The order of findings. A wrong yes lets a wrong program through, so it comes first. */
export const wrongYesFirst = (one: Finding, other: Finding): number =>
  Number(showsWrongYes(other)) - Number(showsWrongYes(one)) ||
  FINDING_KINDS.indexOf(one.kind) - FINDING_KINDS.indexOf(other.kind);

/** In the order of asking. The one that fails is last. */
export const questionsOf = (finding: Finding): Question[] =>
  [...(finding.after ?? []), finding].map((pair) => questionOf(finding.relation, pair, finding.variance));

/** A function prints nothing, but the command that calls it prints its verdict. */
function outputOf(checker: CheckerUnderTest, answer: Answer): CheckerOutput | undefined {
  if (!answer.output) return answer.type === 'verdict' ? { printed: `${answer.result}` } : undefined;
  return { ...answer.output, printed: excerptFor(checker, answer.output.printed) };
}

function nearestOf(checker: CheckerUnderTest, nearest: Clue['nearest']): Finding['nearest'] {
  if (!nearest) return undefined;
  const { question, answer, change } = nearest;
  return {
    left: question.left,
    right: question.right,
    expected: truthOf(question),
    change,
    text: checker.dialect.texts(question),
    output: outputOf(checker, answer),
    reproduce: commandsFor(checker, [question]).reproduce,
  };
}

/** `rerun` repeats the whole run. It is the replay command of a failure that nothing less brought back. */
export function findingOf(checker: CheckerUnderTest, group: Group, rerun?: string): Finding {
  const {
    questions,
    kind,
    cause,
    clue,
    answer,
    occurrences,
    origin,
    fullyShrunk,
    repeat,
    known = false,
  } = group;
  const question = questions[questions.length - 1];
  const earlier = questions.slice(0, -1).map(({ left, right }) => ({ left, right }));
  const expected = truthOf(question);
  const advice = [clue?.advice, adviceOn({ answer, expected })].filter((line) => line !== undefined);
  const { replay, reproduce } = commandsFor(checker, questions, repeat);
  return {
    id: createHash('sha256')
      .update(toJson([checker.name, questions]))
      .digest('hex')
      .slice(0, 8),
    checker: checker.name,
    ...question,
    after: earlier.length > 0 ? earlier : undefined,
    expected,
    kind,
    actual: describeAnswer(answer),
    output: outputOf(checker, answer),
    features: featuresOf(question),
    cause: causeText(kind, cause),
    condition: clue?.condition,
    essentials: [...(clue?.essentials ?? []), ...advice],
    advice,
    nearest: nearestOf(checker, clue?.nearest),
    path: pathToClash(question),
    occurrences,
    origin,
    fullyShrunk,
    known,
    replay: (repeat === Infinity && rerun) || replay,
    text: checker.dialect.texts(question),
    reproduce,
  };
}
