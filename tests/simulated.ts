/** A checker in this process whose answers take simulated time, so that a test of waits neither waits nor depends on the machine. */
import { setImmediate } from 'node:timers/promises';
import { checkerUnderTest } from '../conformance/checker-under-test';
import { decide } from '../relations/operations/verdicts';

function simulatedClock() {
  let time = 0;
  const timers = new Set();
  return {
    now: () => time,
    after(ms, callback) {
      const timer = { at: time + ms, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    /** Stops early if a timer makes `isOver` true. */
    pass(ms, isOver) {
      const end = time + ms;
      for (const timer of [...timers].filter(({ at }) => at <= end).sort((one, other) => one.at - other.at)) {
        time = Math.max(time, timer.at);
        if (timers.delete(timer)) timer.callback();
        if (isOver()) return;
      }
      time = end;
    },
  };
}

/** `behave(question)` may give the `ms` that the answer takes, and a `result` in place of the right one. Use one job. */
export function simulated(behave, config = {}) {
  const clock = simulatedClock();
  function connect() {
    let isClosed = false;
    const connection = {
      asked: 0,
      close: () => (isClosed = true),
      async ask({ question }, waitMs) {
        await setImmediate();
        const { ms = 1, result = decide(question) } = behave(question) ?? {};
        clock.pass(Math.min(ms, waitMs), () => isClosed);
        connection.asked = ms > waitMs ? 0 : connection.asked + 1;
        return ms > waitMs ? { type: 'timeout', detail: 'gave no answer' } : { type: 'verdict', result };
      },
    };
    return connection;
  }
  const transport = { keepsState: true, connect, reproduction: () => undefined };
  return { ...checkerUnderTest({ serve: 'simulated', ...config }), transport, clock };
}

export const HANG = { ms: Infinity };
