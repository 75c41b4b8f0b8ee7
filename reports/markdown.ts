/** A bug report, ready to paste. Whatever comes from the user or the checker stands in code spans and blocks. */
import type { Finding } from '../conformance/results';
import { verdictSentence } from './explain';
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
  unstable: 'does not always give the same answer',
};

export function bugReport(finding: Finding, seed?: string): string {
  const { checker, kind, relation, text, expected, actual, essentials, reproduce, after } = finding;
  const sides = relation === 'well-formed' ? [text.left] : [text.left, text.right];
  const inPaperSyntax = detailsOf(finding).filter(([label]) =>
    ['asked first', 'left', 'right'].includes(label),
  );
  const sections = [
    `# ${span(checker)} ${HEADLINES[kind]} (${relation})`,
    `## Input\n\nAs the checker takes it, in its own syntax and order:\n\n${sides.map((side) => block(side)).join('\n\n')}`,
    after &&
      `It goes wrong only after the earlier ${after.length > 1 ? 'questions' : 'question'} in the command below.`,
    `## Expected\n\n${expected ? 'Yes' : 'No'}.`,
    `## Actual\n\n${block(`It ${actual}`)}`,
    `## Why\n\nIn the notation of Lange and Yoshida's *Characteristic Formulae for Session Types*${relation === 'subtype' ? ', where a subtype sends no more and receives no less' : ''}:`,
    block(
      [
        ...inPaperSyntax.map(([label, own]) => `${label}: ${own}`),
        '',
        verdictSentence(relation, expected),
        ...reasonsFor(finding),
      ].join('\n'),
    ),
    essentials.length > 0 &&
      `## What is essential\n\n${essentials.map((line) => `- ${line.replace(/[^\w\s,:.]/g, '\\$&')}`).join('\n')}`,
    reproduce &&
      `## To reproduce\n\n${block(reproduce, 'sh')}\n\nThe verdict, printed or as the exit code, should be ${expected ? 'yes' : 'no'}.`,
    `Shrunk by sessioncheck${seed ? `, seed ${span(seed)}` : ''}.`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
