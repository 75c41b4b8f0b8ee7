/** A bug report, ready to paste. Whatever comes from the user or the checker stands in code spans and blocks. */
import type { CheckerOutput, Finding, SentText } from '../conformance/results';
import { version } from '../package.json';
import { verdictSentence } from '../relations/operations/verdicts';
import { definitionOf, sidesOf } from '../relations/table';
import type { Variance } from '../spec/question';
import { payloadOrder } from '../spec/question';
import { printTerm } from '../spec/syntax/print';
import { escapeControls } from '../spec/syntax/render';
import { clipped } from '../spec/syntax/wording';
import { DIRECTIONS } from '../spec/terms';
import { detailsOf, reasonsFor } from './finding';
import { block, prose, span } from './markdown-text';

const shortened = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most)}…` : text;

function varianceText(variance: Variance): string {
  const words = { below: 'a subtype of', above: 'a supertype of', both: 'equivalent to' };
  const [sent, received] = DIRECTIONS.map((direction) => words[payloadOrder(variance, direction)]);
  return `A type that left sends must be ${sent} the one that right sends, and one that it receives ${received} the one that right receives.`;
}

const HEADLINES: Record<Finding['kind'], string> = {
  'wrong-accept': 'wrongly answers yes',
  'wrong-reject': 'wrongly answers no',
  crash: 'fails with an error',
  timeout: 'does not answer in time',
  unreadable: 'prints something other than a verdict',
  undecided: 'declines to answer',
  unstable: 'does not always give the same answer',
};

/** GitHub takes no longer an issue, and no title of over 256 characters. */
const MOST_BYTES = 65_536;
const LONGEST_IN_TITLE = { tool: 70, condition: 130, input: 60 };

/** A checker with no name of its own goes by its command, which the title has without the places for the input. */
const toolIn = ({ checker }: Finding): string =>
  checker.replace(/\s*\S*\{(left|right|leftFile|rightFile|file|query|equations|relation)\}\S*/g, '') ||
  'The checker';

/** It names the cause if one was found, and otherwise the input. */
function titleOf(finding: Finding): string {
  const { kind, relation, condition, left, right, text } = finding;
  const isJson = text.left.startsWith('{"kind"');
  const sides = isJson ? [left, right].map((side) => printTerm(side)) : [text.left, text.right];
  const inputs = sides
    .slice(0, sidesOf(relation).inputs.length)
    .map((input) => span(shortened(input, LONGEST_IN_TITLE.input)));
  const verdict = /^answered (yes|no)$/.exec(finding.actual)?.[1];
  const headline = kind === 'unstable' && verdict ? `sometimes wrongly answers ${verdict}` : HEADLINES[kind];
  const circumstance =
    condition && condition.length <= LONGEST_IN_TITLE.condition
      ? `when ${prose(condition)}`
      : `on ${inputs.join(' and ')}`;
  return `# ${span(shortened(toolIn(finding), LONGEST_IN_TITLE.tool))} (${relation} check) ${headline} ${circumstance}`;
}

/** `whole` says where a text that was cut can be found. */
function inputsOf(finding: Finding, text: SentText, most: number, whole?: (side: string) => string): string {
  const labels = text.query
    ? { query: 'The whole input:' }
    : sidesOf(finding.relation).inputs.length === 1
      ? { left: 'The type:' }
      : { left: 'First argument:', right: 'Second argument:' };
  const inputs = Object.entries(labels).map(([side, label]) => {
    const input = text[side as keyof SentText] ?? '';
    return `${label}\n\n${block(clipped(input, most))}${input.length > most && whole ? `\n\n${whole(side)}` : ''}`;
  });
  return inputs.join('\n\n');
}

function outputText({ printed, ending }: CheckerOutput): string {
  if (!printed) return `It printed nothing${ending ? `, and ${prose(ending)}` : ''}.`;
  return `${block(printed)}${ending ? `\n\nIt ${prose(ending)}.` : ''}`;
}

function nearestSection(finding: Finding, most: number): string | undefined {
  if (!finding.nearest) return undefined;
  const { change, expected, text, output } = finding.nearest;
  const opening = change ? `Once ${prose(change)}, it` : 'Here it';
  return [
    '## A similar input that it gets right',
    inputsOf(finding, text, most),
    `${opening} rightly answers ${expected ? 'yes' : 'no'}${output?.printed ? `:\n\n${block(output.printed)}` : '.'}`,
  ].join('\n\n');
}

function reasonSection(finding: Finding, most: number): string {
  const { relation, expected, variance, features } = finding;
  const { orientation, definedIn } = definitionOf(relation);
  const inPaperSyntax = detailsOf(finding).filter(([label]) =>
    ['asked first', 'left', 'right'].includes(label),
  );
  const lines = [
    ...inPaperSyntax.map(([label, printed]) => `${label}: ${printed}`),
    '',
    verdictSentence(relation, expected),
    ...reasonsFor(finding),
  ];
  const payloads = variance && features.includes('payloads') ? ` ${varianceText(variance)}` : '';
  return [
    `## Why the answer is ${expected ? 'yes' : 'no'}`,
    `Here is the input again, as it would be written in Lange and Yoshida's *Characteristic Formulae for Session Types*${definedIn ? `. The definition is that of ${definedIn}` : ''}${orientation ? `, where ${orientation}` : ''}.${payloads}`,
    block(lines.map((line) => clipped(line, most)).join('\n')),
  ].join('\n\n');
}

/** Each text that is longer than `most` is cut, and points to the file that has it whole. */
function markdown(finding: Finding, seed: string | undefined, most: number): string {
  const { id, text, expected, actual, output, essentials, advice = [], reproduce, after } = finding;
  const isValid = !finding.kind.startsWith('wrong') && !sidesOf(finding.relation).mayBeIllFormed;
  const inAScript = `The command is too long to stand here. It is in \`finding-${id}.sh\`; run that with \`sh\`, from the folder in which the tool was tested.`;
  const observed = essentials
    .filter((line) => !advice.includes(line))
    .map((line) => `- ${prose(clipped(line.charAt(0).toUpperCase() + line.slice(1), most))}.`);
  const sections = [
    titleOf(finding),
    `## Input\n\n${inputsOf(finding, text, most, (side) => `The whole of it is in \`finding-${id}-${side}.txt\`.`)}`,
    after &&
      `It goes wrong only after the earlier ${after.length > 1 ? 'questions' : 'question'} in the command below.`,
    `## Expected\n\n${isValid ? 'The input is valid, and the' : 'The'} answer should be ${expected ? 'yes' : 'no'}.`,
    `## Actual\n\n${output ? outputText(output) : block(clipped(actual, most))}`,
    reproduce && `## To reproduce\n\n${reproduce.length > most ? inAScript : block(reproduce, 'sh')}`,
    nearestSection(finding, most),
    observed.length > 0 && `## What changing the input showed\n\n${observed.join('\n')}`,
    reasonSection(finding, most),
    `Found and reduced with sessioncheck ${version}${seed ? `, seed ${span(clipped(seed, most))}` : ''}.`,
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
