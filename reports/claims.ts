/** The results of claims, in words and for the terminal. */
import type { ClaimResult, ClaimsReport } from '../properties/claims/results';
import { printTerm } from '../spec/syntax/print';
import { counted, number } from '../spec/syntax/wording';
import { isTerm } from '../spec/terms';
import { pairText } from './finding';
import { colours, fields, table } from './text';

/** The variables of a counterexample with their values. */
export const counterexampleOf = ({ counterexample = {} }: ClaimResult): [string, string][] =>
  Object.entries(counterexample).map(([name, value]) => [
    name,
    isTerm(value) ? printTerm(value) : String(value),
  ]);

export const statusText = ({ status }: ClaimResult): string =>
  status === 'holds' ? 'holds as tested' : 'refuted';

export function searchText({ exhaustive, random, smallest, cases }: ClaimResult): string {
  if (exhaustive.size === 0 && random === 0)
    return `${counted(cases, 'case')}: the statement has no quantifier`;
  if (smallest)
    return `a smallest counterexample, of ${counted(exhaustive.size, 'node')}: case ${number(cases)} in order of size`;
  return `all ${counted(exhaustive.cases, 'case')} of up to ${counted(exhaustive.size, 'node')}, and ${number(random)} random ones`;
}

export function splitText({ cases, premiseHeld, verdicts: { yes, no } }: ClaimResult): string {
  const parts = [
    premiseHeld < cases ? `premise met in ${number(premiseHeld)}` : '',
    yes + no > 0 ? `${number(yes)} yes, ${number(no)} no` : '',
  ];
  return parts.filter(Boolean).join('; ');
}

export function problemText({ problem = '', disagreement }: ClaimResult): string {
  if (!disagreement) return problem;
  const { question, expected } = disagreement;
  return `${problem}: ${question.relation} is ${expected} of ${pairText(question)}`;
}

function detailText(result: ClaimResult): string {
  const entries: [string, string][] = [
    ['statement', result.statement],
    ...counterexampleOf(result),
    ['search', searchText(result)],
    ['note', result.note ?? ''],
    ['across', result.implementations.join(', ')],
    ['PROBLEM', problemText(result)],
  ];
  const title = `${colours.bold(result.id)}${result.place ? ` (${result.place})` : ''}: ${statusText(result)}`;
  return `${title}\n${fields(entries.filter(([, text]) => text !== ''))}`;
}

export function claimsSummary({ seed, claims }: ClaimsReport): string {
  const count = (fits: (result: ClaimResult) => boolean): number => claims.filter(fits).length;
  const unexpected = count(({ ok }) => !ok);
  const verdict = unexpected > 0 ? `${unexpected} not as expected` : 'all as expected';
  const holding = count(({ status }) => status === 'holds');
  return `${counted(claims.length, 'claim')}: ${holding} held in every case tried, ${claims.length - holding} refuted, ${verdict}; seed ${seed}`;
}

/** A few claims are shown in full; of many, only those that went wrong. */
export function claimsText(report: ClaimsReport): string {
  const { claims } = report;
  const rows = claims.map((result) => [
    `${result.ok ? colours.green('✓') : colours.red('✗')} ${result.id}`,
    result.status === 'refuted' ? colours.yellow(statusText(result)) : statusText(result),
    number(result.cases),
    result.exhaustive.size > 0 ? String(result.exhaustive.size) : '',
    result.counterexample
      ? counterexampleOf(result)
          .map((entry) => entry.join(' = '))
          .join(', ')
      : splitText(result),
  ]);
  const detailed = claims.filter(({ ok }) => !ok || claims.length <= 6);
  const header = ['  claim', 'status', 'cases', 'nodes', 'smallest counterexample, or how the cases split'];
  return [table(header, rows), ...detailed.map(detailText), claimsSummary(report)].join('\n\n');
}
