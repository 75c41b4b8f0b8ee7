/** What `sessioncheck demo` prints: one screen, with the rest left to its page. */
import type { TestReport } from '../conformance/results';
import type { ClaimsReport } from '../properties/claims/results';
import { sum } from '../spec/lists';
import { counted } from '../spec/syntax/wording';
import { caseText, claimsSummary, claimsText } from './claims';
import { MARKS, PAINTS } from './outcome';
import { findingText, reportText } from './terminal';
import { fields } from './text';

/** A run that did not pass is shown in full. */
export function rightCheckersText(report: TestReport): string {
  if (report.outcome !== 'passed') return reportText(report);
  return fields(
    report.checkers.map(({ name, outcome, relations }) => [
      `${PAINTS[outcome](MARKS[outcome])} ${name}`,
      `${counted(
        sum(relations, ({ tally }) => tally.passed),
        'right answer',
      )} on ${counted(relations.length, 'relation')}`,
    ]),
  );
}

export const faultyCheckerText = (report: TestReport): string =>
  report.findings.length > 0 ? findingText(report.findings[0]) : reportText(report);

/** The theorems and lemmas that are false as printed, or else all that did not come out as expected. */
export function refutationsText(report: ClaimsReport): string {
  if (report.claims.some(({ ok }) => !ok)) return claimsText(report);
  const refuted = report.claims.flatMap(({ id, counterexample }): [string, string][] =>
    counterexample && /^(theorem|lemma)-\d+$/.test(id)
      ? [[id, `refuted by ${caseText(counterexample)}`]]
      : [],
  );
  return `${fields(refuted)}\n${claimsSummary(report)}`;
}
