/** A run of `sessioncheck test`, for the terminal. */
import type { CheckerResult, Finding, TestReport } from '../conformance/results';
import { clipped } from '../spec/syntax/wording';
import { notesOnChecker } from './coverage';
import { detailsOf, failureCounts, findingsOn, titleOf } from './finding';
import { MARKS, notesOn, PAINTS, staleText, summaryText, tallyText, WARNING_TEXT } from './outcome';
import { colours, fields } from './text';

export const LONGEST_FIELD = 1500;
const LONGEST_COMMAND = 4000;

export function findingText(finding: Finding, isWarning = false): string {
  const paint = finding.known || isWarning ? colours.yellow : colours.red;
  const title = `${paint(colours.bold(titleOf(finding, isWarning)))} in ${finding.checker}  ${colours.dim(`[${finding.id}]`)}`;
  // A command is of use only whole.
  const command = (text: string): string =>
    text.length > LONGEST_COMMAND ? 'too long to show: --json and --out have the command' : text;
  const shown = detailsOf(finding).map(
    ([label, text]) => [label, label === 'replay' ? command(text) : clipped(text, LONGEST_FIELD)] as const,
  );
  return `${title}\n${fields(shown)}`;
}

function checkerText(checker: CheckerResult, report: TestReport): string {
  const { name, outcome, relations } = checker;
  const lines = relations.flatMap((result): [string, string][] => [
    [
      result.relation,
      `${relations.length > 1 && result.outcome !== 'passed' ? `${result.outcome}: ` : ''}${tallyText(result)}`,
    ],
    ...[...failureCounts(result, findingsOn(report, name, result)), ...notesOn(result)].map(
      ([label, text]): [string, string] => [`  ${label}`, text],
    ),
  ]);
  lines.push(...notesOnChecker(checker, report));
  return `${PAINTS[outcome](MARKS[outcome])} ${name}${lines.length > 0 ? `\n${fields(lines)}` : ': not run'}`;
}

/** Findings and warnings whose ids are in `shown` have been printed already. */
export function reportText(report: TestReport, shown: ReadonlySet<string> = new Set()): string {
  const { outcome, findings, warnings, checkers, stale, error } = report;
  const isUnshown = ({ id }: Finding): boolean => !shown.has(id);
  const sections = [
    ...findings
      .filter(isUnshown)
      .toSorted((one, other) => Number(other.known) - Number(one.known))
      .map((finding) => findingText(finding)),
    ...warnings.filter(isUnshown).map((finding) => findingText(finding, true)),
    ...(warnings.length > 0 ? [WARNING_TEXT] : []),
    ...stale.map((entry) => colours.yellow(staleText(entry))),
    checkers.map((checker) => checkerText(checker, report)).join('\n'),
    ...(error ? [colours.red(error)] : []),
    PAINTS[outcome](`${colours.bold(outcome)}: ${summaryText(report)}`),
  ];
  return sections.join('\n\n');
}
