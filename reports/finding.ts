/** What every format says about a finding. */
import type { Finding, NearestPass, RelationResult, SentText, TestReport } from '../conformance/results';
import { explainVerdict, verdictSentence } from '../relations/operations/verdicts';
import { questionOf, sidesOf } from '../relations/table';
import { sum } from '../spec/lists';
import type { Pair, Question } from '../spec/question';
import { inputsOf } from '../spec/sides';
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
  occurrences > 0
    ? `${counted(occurrences, 'case')} with this cause`
    : 'not found among the cases of the run';

export const findingsOn = ({ findings }: TestReport, name: string, { relation }: RelationResult): Finding[] =>
  findings.filter((finding) => finding.checker === name && finding.relation === relation);

/** A fault that misreads its input gives both wrong verdicts. */
function twinText({ kind, cause, condition }: Finding, findings: readonly Finding[]): string {
  const twin = findings.find((other) => other.kind === 'wrong-accept' && other.cause === cause);
  return twin && condition && kind === 'wrong-reject' ? `, which is that of [${twin.id}] too` : '';
}

/** The failed cases by kind, by finding, and the rest. Each of the two ways to count adds up to the tally. */
export function failureCounts(result: RelationResult, findings: readonly Finding[]): [string, string][] {
  const { tally, failedByKind } = result;
  const kinds = Object.entries(failedByKind ?? {}).map(([kind, count]) => `${number(count)} ${kind}`);
  // The reports of earlier releases counted other answers under a finding too.
  const untraced = failedByKind ? tally.failed - sum(findings, ({ occurrences }) => occurrences) : 0;
  const lines: [string, string][] = [
    ['failed', kinds.join(', ')],
    ...findings.map((finding): [string, string] => [
      `[${finding.id}]`,
      `${finding.kind}${finding.known ? ', known' : ''}: ${occurrencesText(finding)}${twinText(finding, findings)}`,
    ]),
    [
      'not traced',
      untraced > 0 ? `${counted(untraced, 'case')}; only a sample of the failures is looked into` : '',
    ],
  ];
  return lines.filter(([, text]) => text !== '');
}

function originText({ origin, left, right, fullyShrunk }: Finding): string {
  if (origin.id === 'baseline') return 'in the baseline';
  const messages = num(left) + num(right);
  const size = `${messages < origin.messages ? `shrunk from ${number(origin.messages)} to ` : ''}${counted(messages, 'message')}`;
  const shrunk = fullyShrunk ? size : `${size}, not fully shrunk`;
  if (origin.id === 'shrinking') return `while shrinking another failure, ${shrunk}`;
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

/** What the checker got, if that is not just the pair as it is shown: it may have a role added, or the sides swapped. */
export function sentText(question: Question, text: SentText): string {
  const sides = sidesOf(question.relation).inputs;
  const isAsShown = (['paper', 'json'] as const).some((syntax) =>
    sides.every((side) => text[side] === printTerm(question[side], syntax)),
  );
  const texts = sides.map((side) => text[side]);
  return text.query ?? (isAsShown ? '' : texts.join(texts.join().includes('\n') ? '\nand\n' : '\n'));
}

function nearestText(nearest: NearestPass, { relation, essentials }: Finding): string {
  const areTwoInputs = sidesOf(relation).inputs.length === 2;
  const shown = areTwoInputs ? pairText(nearest) : printTerm(nearest.left);
  const { change = '' } = nearest;
  const why = !change || essentials.some((line) => line.endsWith(change)) ? '' : `, once ${change}`;
  return `${shown}\nit rightly answered ${nearest.expected ? 'yes' : 'no'}${why}`;
}

/** Labels with their texts. Empty ones are left out. */
export function detailsOf(finding: Finding): [label: string, text: string, isCode?: boolean][] {
  const { relation, after = [], expected, actual, essentials, nearest, features, variance } = finding;
  const details: ReturnType<typeof detailsOf> = [
    ['asked first', earlierText(after), true],
    ...inputsOf(sidesOf(relation), finding).map(([name, term]): [string, string, boolean] => [
      name,
      printTerm(term),
      true,
    ]),
    ['sent as', sentText(questionIn(finding), finding.text), true],
    ['expected', verdictSentence(relation, expected)],
    ['actual', actual],
    ['why', reasonsFor(finding).join('\n')],
    ['essential', essentials.join('\n')],
    ['but right on', nearest ? nearestText(nearest, finding) : '', true],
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
