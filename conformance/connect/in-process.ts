/** A checker in this process: a built-in one, or a function given to the library. */
import { setImmediate } from 'node:timers/promises';
import { createContext, Script } from 'node:vm';
import type { Checker } from '../../checkers/checker';
import type { Feature } from '../../generators/features';
import { scaleFeatureIn } from '../../generators/features';
import { featuresOf } from '../../relations/operations/features';
import { LimitError, UndecidedError } from '../../spec/errors';
import type { Question } from '../../spec/question';
import { withPair } from '../../spec/question';
import { isRecord } from '../../spec/syntax/json-term';
import { toJson } from '../../spec/syntax/render';
import type { Answer, Asked, Connection, Transport } from './connection';
import type { Dialect } from './dialect';
import { deadline } from './processes';
import { answerIn } from './protocol';
import { replyToThrow } from './thrown';

const CALL = new Script('run()');
let sandbox: { run?: () => unknown } | undefined;

/** A script's timeout is the only way to stop a synchronous loop. */
function within(ms: number, run: () => unknown): unknown {
  sandbox ??= createContext({});
  sandbox.run = run;
  return CALL.runInContext(sandbox, { timeout: Math.ceil(ms), displayErrors: false });
}

/** A `trusted` checker leaves its arguments alone and is quick on ordinary cases, so they need no copy or watchdog. */
export function inProcessTransport(checker: Checker, dialect: Dialect, trusted: boolean): Transport {
  function connect(): Connection {
    const decide = checker.start();
    let abandon: (() => void) | undefined;

    async function call(question: Question, features: readonly Feature[], waitMs: number): Promise<Answer> {
      const late: Answer = { type: 'timeout', detail: `gave no answer within ${waitMs} ms` };
      let cancel: (() => void) | undefined;
      try {
        if (trusted && !scaleFeatureIn(features)) return { type: 'verdict', result: decide(question) };
        const copy = trusted ? question : (JSON.parse(toJson(question)) as Question);
        const timeUp = new Promise((resolve) => (cancel = deadline(waitMs, (abandon = () => resolve(late)))));
        const result = await Promise.race([within(waitMs, () => decide(copy)), timeUp]);
        return result === late ? late : answerIn(isRecord(result) ? result : { result });
      } catch (error) {
        if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
          return late;
        if (error instanceof UndecidedError) return { type: 'unknown', detail: error.message };
        if (trusted && error instanceof LimitError) return { type: 'limit', detail: String(error) };
        return answerIn(replyToThrow(error));
      } finally {
        cancel?.();
      }
    }

    const connection = {
      asked: 0,
      close: () => abandon?.(),
      async ask({ question, features = featuresOf(question) }: Asked, waitMs: number): Promise<Answer> {
        connection.asked++;
        // Signals and timers are handled only between turns of the event loop.
        await setImmediate();
        return call(withPair(question, dialect.sides(question)), features, waitMs);
      },
    };
    return connection;
  }
  return { keepsState: true, connect, reproduction: () => undefined };
}
