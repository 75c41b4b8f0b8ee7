/** An experiment on how a checker is called: whether a failure goes away when it is called in another way. */
import type { Question } from '../../spec/question';
import { isLate } from '../connect/connection';
import { CheckerClient } from './client';
import { prepared } from './prepared';

/** A checker that answers at random hardly ever fails so often in one way, and never in the other. */
const REPEATS = 5;

/** Whether the last question always passes, or else never does, after the earlier ones. */
function isAlways(passes: boolean, client: CheckerClient, questions: readonly Question[]): Promise<boolean> {
  return client.withProcess(async (instance) => {
    for (const question of questions.slice(0, -1)) await instance.ask(prepared(question));
    const asked = prepared(questions[questions.length - 1]);
    for (let count = 0; count < REPEATS; count++) {
      const { status, answer } = await instance.ask(asked);
      if ((status === 'passed') !== passes) return false;
      if (isLate(answer)) break;
    }
    return true;
  });
}

/** Why the last of these questions fails, if the way in which the checker is called is the cause. */
export async function causeInTheCall(
  client: CheckerClient,
  questions: readonly Question[],
): Promise<string | undefined> {
  const { checker, signal } = client;
  const { otherWay } = checker.transport;
  if (!otherWay) return undefined;
  const other = new CheckerClient({ ...checker, transport: otherWay.transport }, signal);
  const isCause = (await isAlways(true, other, questions)) && (await isAlways(false, client, questions));
  return isCause ? otherWay.explanation : undefined;
}
