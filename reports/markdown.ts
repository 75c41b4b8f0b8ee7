/** A bug report, ready to paste. Whatever comes from the user or the checker stands in code spans and blocks. */
import type { Finding } from '../conformance/results';
import { verdictSentence } from '../relations/operations/verdicts';
import { definitionOf } from '../relations/table';
import { escapeControls } from '../spec/syntax/render';
import { clipped } from '../spec/syntax/wording';
import { detailsOf, reasonsFor } from './finding';

/** More backticks than any run of them in the text. */
const fenceFor = (text: string, least: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

const block = (text: string, language = 'text'): string =>
  `${fenceFor(text, 3)}${language}\n${text}\n${fenceFor(text, 3)}`;

function span(text: string): string {
  const padding = text.includes('`') ? ' ' : '';
  return fenceFor(text, 1) + padding + text.replace(/\s+/g, ' ') + padding + fenceFor(text, 1);
}

const HEADLINES: Record<Finding['kind'], string> = {
  'wrong-accept': 'answers yes where the answer is no',
  'wrong-reject': 'answers no where the answer is yes',
  crash: 'fails with an error',
  timeout: 'does not answer in time',
  unreadable: 'gives no verdict',
  undecided: 'refuses the input, or does not know',
  unstable: 'does not always give the same answer',
};

/** GitHub takes no longer an issue. */
const MOST_BYTES = 65_536;

/** Each text that is longer than `most` is cut, and points to the file that has it whole. */
function markdown(finding: Finding, seed: string | undefined, most: number): string {
  const { id, checker, kind, relation, text, expected, actual, essentials, reproduce, after } = finding;
  const { sides, orientation, definedIn } = definitionOf(relation);
  const input = (label: string, side: keyof typeof text): string =>
    `${label}\n\n${block(clipped(text[side] ?? '', most))}${(text[side] ?? '').length > most ? `\n\nThe whole of it is in \`finding-${id}-${side}.txt\`.` : ''}`;
  const inputs = text.query
    ? input('The whole input:', 'query')
    : sides.isUnary
      ? input('The type:', 'left')
      : `${input('First argument (`left`):', 'left')}\n\n${input('Second argument (`right`):', 'right')}`;
  const inPaperSyntax = detailsOf(finding).filter(([label]) =>
    ['asked first', 'left', 'right'].includes(label),
  );
  const why = [
    ...inPaperSyntax.map(([label, printed]) => `${label}: ${printed}`),
    '',
    verdictSentence(relation, expected),
    ...reasonsFor(finding),
  ];
  const sections = [
    `# ${span(clipped(checker, most))} ${HEADLINES[kind]} (${relation})`,
    `## Input\n\nAs the checker takes it, in its own syntax and order.\n\n${inputs}`,
    after &&
      `It goes wrong only after the earlier ${after.length > 1 ? 'questions' : 'question'} in the command below.`,
    `## Expected\n\n${expected ? 'Yes' : 'No'}.`,
    `## Actual\n\n${block(`It ${clipped(actual, most)}`)}`,
    `## Why\n\nIn the notation and order of Lange and Yoshida's *Characteristic Formulae for Session Types*${definedIn ? `, and by the definition in ${definedIn}` : ''}${orientation ? `, where ${orientation}` : ''}:`,
    block(why.map((line) => clipped(line, most)).join('\n')),
    essentials.length > 0 &&
      `## What is essential\n\n${essentials.map((line) => `- ${line.replace(/[^\w\s,:.]/g, '\\$&')}`).join('\n')}`,
    reproduce &&
      `## To reproduce\n\n${block(reproduce.length > most ? `sh finding-${id}.sh` : reproduce, 'sh')}\n\nThe verdict, printed or as the exit code, should be ${expected ? 'yes' : 'no'}.`,
    `Shrunk by sessioncheck${seed ? `, seed ${span(clipped(seed, most))}` : ''}.`,
  ];
  return escapeControls(`${sections.filter(Boolean).join('\n\n')}\n`);
}

/** The bug report, and a file for each text that is too long to stand in it, by name. */
export function bugReportFiles(finding: Finding, seed?: string): Map<string, string> {
  const { id, text, reproduce } = finding;
  let most = MOST_BYTES;
  while (most > 1 && Buffer.byteLength(markdown(finding, seed, most)) > MOST_BYTES) most /= 2;
  const attachments = Object.entries({
    '-left.txt': text.left,
    '-right.txt': text.right,
    '-query.txt': text.query ?? '',
    '.sh': reproduce,
  });
  return new Map([
    [`finding-${id}.md`, markdown(finding, seed, most)],
    ...attachments
      .filter(([, content]) => content.length > most)
      .map(([ending, content]) => [`finding-${id}${ending}`, `${content}\n`] as const),
  ]);
}
