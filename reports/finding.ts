/** What every format says about a finding. */
import type { Finding } from '../conformance/results';
import { explainVerdict, verdictSentence } from '../relations/operations/verdicts';
import { questionOf, sidesOf } from '../relations/table';
import { sum } from '../spec/lists';
import type { Pair, Question } from '../spec/question';
import { num } from '../spec/sizes';
import { printTerm } from '../spec/syntax/print';
import { counted, number } from '../spec/syntax/wording';

export const questionIn = (finding: Finding): Question =>
  questionOf(finding.relation, finding, finding.variance);

export const isNew = ({ known }: Finding): boolean => !known;

export const titleOf = ({ kind, relation, known }: Finding, isWarning = false): string =>
  `${isWarning ? 'warning: error on a feature' : kind} (${relation})${known ? ', known' : ''}`;

/** On one line, so equations get a ; between them. */
export const pairText = ({ left, right }: Pair): string =>
  [left, right].map((side) => printTerm(side).replaceAll('\n', '; ')).join('   and   ');

export const reasonsFor = (finding: Finding): string[] =>
  explainVerdict(questionIn(finding), finding.expected, finding.path);

export const occurrencesText = ({ occurrences }: Finding): string =>
  `${counted(occurrences, 'answer')} with this cause`;

function originText({ origin, left, right, fullyShrunk }: Finding): string {
  if (origin.id === 'baseline') return 'in the baseline';
  const messages = num(left) + num(right);
  const size = `${messages < origin.messages ? `shrunk from ${number(origin.messages)} to ` : ''}${counted(messages, 'message')}`;
  const shrunk = fullyShrunk ? size : `${size}, not fully shrunk`;
  return origin.id === 'given' ? shrunk : `case ${origin.id}, ${shrunk}`;
}

/** A sequence is shown up to so many lines at each end. */
const SHOWN_AT_EACH_END = 5;

/** A line for each pair, or for each run of equal ones. */
function earlierText(pairs: readonly Pair[]): string {
  const runs: { text: string; count: number }[] = [];
  for (const text of pairs.map(pairText)) {
    const last = runs.at(-1);
    if (last?.text === text) last.count++;
    else runs.push({ text, count: 1 });
  }
  const lines = runs.map(({ text, count }) => (count > 1 ? `${text}   (${number(count)} times)` : text));
  const hidden = runs.slice(SHOWN_AT_EACH_END, -SHOWN_AT_EACH_END);
  if (hidden.length > 1)
    lines.splice(SHOWN_AT_EACH_END, hidden.length, `… ${number(sum(hidden, ({ count }) => count))} more …`);
  return lines.join('\n');
}

/** Labels with their texts. Those that are code come first, and are left out where empty. */
export function detailsOf(finding: Finding): [label: string, text: string, isCode?: boolean][] {
  const { relation, left, right, after = [], expected, actual, essentials, features, variance } = finding;
  // What a checker could not read is best seen as it was sent. So are equations, which show the states that both sides share.
  const { text } = finding;
  const isSentAsShown = text.left === printTerm(left) || text.left.startsWith('{"kind"');
  const sent =
    text.query ?? [text.left, text.right].join(/\n/.test(text.left + text.right) ? '\nand\n' : '\n');
  const showsSent =
    !isSentAsShown && (!finding.kind.startsWith('wrong') || /[=\n]/.test(text.query ?? text.left));
  const details: ReturnType<typeof detailsOf> = [
    ['asked first', earlierText(after), true],
    ['left', printTerm(left), true],
    ['right', sidesOf(relation).isUnary ? '' : printTerm(right), true],
    ['sent as', showsSent ? sent : '', true],
    ['expected', verdictSentence(relation, expected)],
    ['actual', actual],
    ['why', reasonsFor(finding).join('\n')],
    ['essential', essentials.join('\n')],
    [
      'features',
      [...features, ...(variance && features.includes('payloads') ? [`variance ${variance}`] : [])].join(
        ', ',
      ),
    ],
    ['found', originText(finding)],
    ['replay', finding.replay, true],
  ];
  return details.filter(([, detail]) => detail !== '');
}
