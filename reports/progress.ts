/** One line on standard error that keeps being rewritten. Nothing is written unless that is a terminal. */
export function showProgress(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY && process.env.TERM !== 'dumb')
    stderr.write(`\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}`);
}

export const clearProgress = (): void => showProgress('');
