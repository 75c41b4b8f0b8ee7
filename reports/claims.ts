/** The results of claims, in words and for the terminal. */
import { inspect } from 'node:util';
import type { ClaimResult, ClaimsReport, WitnessResult } from '../properties/claims/results';
import { isWholeTerm } from '../spec/syntax/json-term';
import { printTerm } from '../spec/syntax/print';
import { counted, number } from '../spec/syntax/wording';
import { pairText } from './finding';
import { colours, fields, table } from './text';

function valueText(value: unknown): string {
  if (isWholeTerm(value)) return printTerm(value);
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`;
  return typeof value === 'string' && /^\w+$/.test(value)
    ? value
    : inspect(value, { depth: 8, breakLength: Infinity });
}

const variablesIn = (values: object): [string, string][] =>
  Object.entries(values).map(([name, value]) => [name, valueText(value)]);

const caseText = (values: object): string =>
  variablesIn(values)
    .map((entry) => entry.join(' = '))
    .join(', ');

/** The variables of a counterexample with their values. */
export const counterexampleOf = ({ counterexample = {} }: ClaimResult): [string, string][] =>
  variablesIn(counterexample);

/** A theorem settles the claim, and the search came to the same. */
export const isProved = ({ proof, status, expected }: ClaimResult): boolean =>
  proof !== undefined && status === expected;

export function statusText(result: ClaimResult): string {
  if (result.status === 'holds') return isProved(result) ? 'proved' : 'holds as tested';
  return isProved(result) ? 'refuted, with proof' : 'refuted';
}

export function searchText({ exhaustive, larger, random, smallest, cases }: ClaimResult): string {
  if (exhaustive.cases === 0) return counted(random, 'random case');
  if (exhaustive.size === 0 && random === 0)
    return `${counted(cases, 'case')}: the statement has no quantifier`;
  if (smallest)
    return `a smallest counterexample, of ${counted(exhaustive.size, 'node')}: case ${number(cases)} in order of size`;
  const loops = larger > 0 ? `, ${number(larger)} larger ones with loops on both sides` : '';
  return `all ${counted(exhaustive.cases, 'case')} of up to ${counted(exhaustive.size, 'node')}${loops}, and ${number(random)} random ones`;
}

/** A witness, and on a line each the verdicts of its sides. */
export function witnessText(
  { values, expected, actual }: WitnessResult,
  names: readonly string[] = [],
): string {
  const word = (verdict?: boolean): string => (verdict === undefined ? 'no verdict' : verdict ? 'yes' : 'no');
  const sides = (expected.length < actual.length ? actual : expected).map((_, index) => {
    const wrong = actual[index] === expected[index] ? '' : `, but must be ${word(expected[index])}`;
    return `  ${names[index] ?? `side ${index + 1}`}: ${word(actual[index])}${wrong}`;
  });
  return [caseText(values), ...sides].join('\n');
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
    ...(result.witnesses ?? []).map((witness): [string, string] => [
      'witness',
      witnessText(witness, result.sideNames),
    ]),
    ['proof', result.proof ? `${result.proof} in proofs/Theorems.v` : ''],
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
  const proved = count((result) => result.status === 'holds' && isProved(result));
  const disproved = count(isProved) - proved;
  const parts = [
    proved > 0 && `${proved} proved`,
    holding > proved && `${holding - proved} ${proved > 0 ? 'more ' : ''}held in every case tried`,
    `${claims.length - holding} refuted${disproved > 0 ? ` (${disproved} with proof)` : ''}`,
    verdict,
  ];
  return `${counted(claims.length, 'claim')}: ${parts.filter(Boolean).join(', ')}; seed ${seed}`;
}

/** A few claims are shown in full; of many, only those that went wrong. */
export function claimsText(report: ClaimsReport): string {
  const { claims } = report;
  const rows = claims.map((result) => [
    `${result.ok ? colours.green('✓') : colours.red('✗')} ${result.id}`,
    result.status === 'refuted' ? colours.yellow(statusText(result)) : statusText(result),
    number(result.cases),
    result.exhaustive.size > 0 ? String(result.exhaustive.size) : '',
    result.counterexample ? caseText(result.counterexample) : splitText(result),
  ]);
  const detailed = claims.filter(({ ok }) => !ok || claims.length <= 6);
  const header = ['  claim', 'status', 'cases', 'nodes', 'smallest counterexample, or how the cases split'];
  return [table(header, rows), ...detailed.map(detailText), claimsSummary(report)].join('\n\n');
}
