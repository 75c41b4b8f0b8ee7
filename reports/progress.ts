import { escapeControls } from '../spec/syntax/render';

/** One line on standard error that keeps being rewritten. Nothing is written unless that is a terminal. */
export function showProgress(text: string): void {
  const { stderr } = process;
  const line = escapeControls(text).replace(/\s/g, ' ');
  if (stderr.isTTY && process.env.TERM !== 'dumb')
    stderr.write(`\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}`);
}

export const clearProgress = (): void => showProgress('');
