import { setMaxListeners } from 'node:events';
import { Interrupted } from '../conformance/examiner';
import { clearProgress } from '../reports/progress';
import { EXIT } from './output';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs a command that starts checkers. The first Ctrl-C asks it to wind up; a second one ends it at once. */
export async function interruptibly(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  // Each checker of a config listens.
  setMaxListeners(0, controller.signal);
  const interrupt = (): void =>
    controller.signal.aborted ? process.exit(EXIT.interrupted) : controller.abort();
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
