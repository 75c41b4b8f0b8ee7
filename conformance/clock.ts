/** The time by which a run measures answers and keeps its budgets. A test passes one of its own, so that it need not wait. */
export interface Clock {
  /** In milliseconds, from any start. */
  now(): number;
  /** Calls back once so much time has passed. Returns a canceller. */
  after(ms: number, callback: () => void): () => void;
}

export const REAL_CLOCK: Clock = {
  now: () => performance.now(),
  after(ms, callback) {
    const timer = setTimeout(callback, ms);
    return () => clearTimeout(timer);
  },
};
