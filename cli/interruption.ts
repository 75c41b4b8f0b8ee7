import { setMaxListeners } from 'node:events';
import { Interrupted } from '../conformance/run/client';
import { clearProgress } from '../reports/progress';
import { EXIT } from './output';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A wrapper such as npx or timeout passes a signal on, so one Ctrl-C may arrive twice. */
const ECHO_MS = 1000;

/** Runs a command that starts checkers. The first Ctrl-C asks it to wind up; a second one ends it at once. */
export async function interruptibly(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  // Each checker of a config listens.
  setMaxListeners(0, controller.signal);
  let firstAt = Infinity;
  function interrupt(): void {
    if (performance.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
    firstAt = Math.min(firstAt, performance.now());
    controller.abort();
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    await work(controller.signal);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    if (controller.signal.aborted) process.exitCode = EXIT.interrupted;
    controller.abort();
    clearProgress();
  }
}
