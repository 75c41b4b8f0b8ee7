import type { Progress } from '../conformance/run/progress';
import { clearProgress, showProgress } from '../reports/progress';
import { counted, number } from '../spec/syntax/wording';

const REDRAW_MS = 200;

const duration = (seconds: number): string =>
  seconds < 90
    ? `${Math.ceil(seconds)} s`
    : seconds < 5400
      ? `${Math.round(seconds / 60)} min`
      : `${Math.round(seconds / 3600)} h`;

function progressText(
  { checker, relation, activity, cases, total, findings, secondsLeft }: Progress,
  seconds: number,
): string {
  const done = total === undefined ? counted(cases, 'case') : `${number(cases)}/${number(total)} cases`;
  const left =
    secondsLeft === undefined
      ? ''
      : `, about ${duration(secondsLeft)} left${secondsLeft >= 120 ? ' (see --time)' : ''}`;
  return `${done}, ${counted(findings, 'finding')}, ${duration(seconds)}${left}; ${activity}: ${relation} in ${checker}`;
}

/** Keeps the progress line up to date while `work` runs, even when the checker is silent. */
export async function withProgress<T>(
  work: (onProgress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const began = performance.now();
  let latest: Progress | undefined;
  const timer = setInterval(
    () => latest && showProgress(progressText(latest, (performance.now() - began) / 1000)),
    REDRAW_MS,
  );
  try {
    return await work((progress) => (latest = progress));
  } finally {
    clearInterval(timer);
    clearProgress();
  }
}
