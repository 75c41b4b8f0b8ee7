/** Text that stays text in Markdown. */

/** More backticks than any run of them in the text. */
const fenceFor = (text: string, least: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

export const block = (text: string, language = 'text'): string =>
  `${fenceFor(text, 3)}${language}\n${text}\n${fenceFor(text, 3)}`;

export function span(text: string): string {
  const padding = text.includes('`') ? ' ' : '';
  return fenceFor(text, 1) + padding + text.replace(/\s+/g, ' ') + padding + fenceFor(text, 1);
}

/** Our own sentence, in which names stand between backticks. A stored report may hold any text there. */
export const prose = (sentence: string): string =>
  sentence
    .split(/`([^`]+)`/)
    .map((part, index) =>
      index % 2 ? span(part) : part.replace(/[^\w\s,:.]|_/g, '\\$&').replace(/\s+/g, ' '),
    )
    .join('');
