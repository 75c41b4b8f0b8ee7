import { setMaxListeners } from 'node:events';
import type { Clock } from '../clock';
import type { Speed } from './client';
import { unlessInterrupted } from './client';
import { STOPS } from './counts';

/**
 * Runs `work` with a signal that is aborted with `outer`, or after `ms`. Returns why it was cut short, if it was.
 * Every process that was started under the signal ends with the work.
 */
export async function withTimeLimit(
  clock: Clock,
  ms: number,
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<void>,
): Promise<string | undefined> {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const interrupt = (): void => controller.abort(STOPS.interrupted);
  const cancel =
    ms < Infinity ? clock.after(Math.max(0, ms), () => controller.abort(STOPS.outOfTime)) : undefined;
  outer?.addEventListener('abort', interrupt);
  if (outer?.aborted) interrupt();
  try {
    await work(controller.signal);
    return undefined;
  } catch (error) {
    unlessInterrupted(error);
    return controller.signal.reason as string;
  } finally {
    cancel?.();
    outer?.removeEventListener('abort', interrupt);
    controller.abort();
  }
}

export const DEFAULT_SHRINK_SECONDS = 30;
/** A checker that is slow to start gets the time to start so often, if that is longer. */
const STARTS_IN_SHRINKING = 50;

export const usualShrinkSeconds = ({ startUpMs }: Speed): number =>
  Math.max(DEFAULT_SHRINK_SECONDS, (STARTS_IN_SHRINKING * startUpMs) / 1000);
