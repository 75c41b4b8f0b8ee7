/** A checker in this process: a built-in one, or a function given to the library. */
import { setImmediate } from 'node:timers/promises';
import { createContext, Script } from 'node:vm';
import type { Checker } from '../../checkers/checker';
import { LimitError } from '../../spec/errors';
import { withPair } from '../../spec/question';
import type { Dialect } from '../dialect';
import type { Answer, Connection, Transport } from './connection';
import { excerpt } from './connection';

const CALL = new Script('run()');
let sandbox: { run?: () => unknown } | undefined;

/** A script's timeout is the only way to stop a synchronous loop. */
function within(ms: number, run: () => unknown): unknown {
  sandbox ??= createContext({});
  sandbox.run = run;
  return CALL.runInContext(sandbox, { timeout: Math.ceil(ms), displayErrors: false });
}

/** A `trusted` checker keeps to budgets of its own, and is spared the cost of a watchdog. */
export function inProcessTransport(checker: Checker, dialect: Dialect, trusted: boolean): Transport {
  function connect(): Connection {
    const decide = checker.start();
    const connection = { age: 0, close: () => undefined, ask };
    async function ask(...[question, patienceMs]: Parameters<Connection['ask']>): Promise<Answer> {
      // Signals are handled only between turns of the event loop.
      if (connection.age++ % 16 === 0) await setImmediate();
      const run = (): unknown => decide(withPair(question, dialect.sides(question)));
      try {
        const result = await (trusted ? run() : within(patienceMs, run));
        if (typeof result === 'boolean') return { type: 'verdict', result };
        return { type: 'unreadable', detail: `returned ${excerpt(String(result), 200)}, not true or false` };
      } catch (error) {
        if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
          return { type: 'timeout', detail: `gave no answer within ${patienceMs} ms` };
        return { type: error instanceof LimitError ? 'limit' : 'error', detail: excerpt(String(error)) };
      }
    }
    return connection;
  }
  return { keepsState: true, connect, reproduction: () => undefined };
}
