/** The results of claims, in words and for the terminal. */
import { inspect } from 'node:util';
import type { ClaimResult, ClaimsReport, WitnessResult } from '../properties/claims/results';
import { isWholeTerm } from '../spec/syntax/json-term';
import { printTerm } from '../spec/syntax/print';
import { counted, number } from '../spec/syntax/wording';
import { pairText } from './finding';
import { MARKS, PAINTS } from './outcome';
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

export const caseText = (values: object): string =>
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

export function searchText(result: ClaimResult): string {
  const { exhaustive, larger, random, smallest, isWitness, cases } = result;
  if (isWitness)
    return `a witness refutes it, and none of ${counted(exhaustive.cases + larger + random, 'other case')} did`;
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

export function problemText({ problem = '', disagreements = [] }: ClaimResult): string {
  const faults = disagreements.map(
    ({ implementation, question, expected, actual = `answered ${expected ? 'no' : 'yes'}` }) =>
      `${question.relation} is ${expected} of ${pairText(question)}, but ${implementation} ${actual}`,
  );
  const blame =
    faults.length > 0 && 'That is a fault of the checker. The status of the claim is by the oracles alone.';
  return [problem, ...faults, blame].filter(Boolean).join('\n');
}

/** The implementations that agree with the oracles, if the claim passed or one of them is at fault. */
function acrossText({ answers, outcome, disagreements = [] }: ClaimResult): string {
  return answers
    .filter(
      ({ implementation }) =>
        outcome !== 'inconclusive' && !disagreements.some((each) => each.implementation === implementation),
    )
    .map(({ implementation, asked, decided }) =>
      decided < asked ? `${implementation} (${number(decided)} of ${number(asked)} decided)` : implementation,
    )
    .join(', ');
}

/** What keeps a claim from passing, where that is a checker and not the claim. */
export function checkerTrouble({ outcome, disagreements = [] }: ClaimResult): string {
  if (disagreements.length > 0)
    return `wrong: ${disagreements.map(({ implementation }) => implementation).join(', ')}`;
  return outcome === 'inconclusive' ? 'inconclusive: a checker decided too little' : '';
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
    ['across', acrossText(result)],
    ['PROBLEM', problemText(result)],
  ];
  const title = `${colours.bold(result.id)}${result.place ? ` (${result.place})` : ''}: ${statusText(result)}`;
  return `${title}\n${fields(entries.filter(([, text]) => text !== ''))}`;
}

export function claimsSummary({ seed, claims, interrupted, untested }: ClaimsReport): string {
  const count = (fits: (result: ClaimResult) => boolean): number => claims.filter(fits).length;
  const withWrongChecker = count(({ disagreement }) => disagreement !== undefined);
  const inconclusive = count(({ outcome }) => outcome === 'inconclusive');
  const unexpected = count(({ ok }) => !ok) - withWrongChecker - inconclusive;
  const troubles = [
    unexpected > 0 && `${unexpected} not as expected`,
    withWrongChecker > 0 && `a checker is wrong in ${withWrongChecker}`,
    inconclusive > 0 && `${inconclusive} inconclusive`,
    interrupted && 'then interrupted',
    untested &&
      !interrupted &&
      `inconclusive for ${untested.join(', ')}, which decided no question of theirs`,
  ];
  const verdict = troubles.filter(Boolean).join(', ') || 'all as expected';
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
    `${PAINTS[result.outcome](MARKS[result.outcome])} ${result.id}`,
    result.status === 'refuted' ? colours.yellow(statusText(result)) : statusText(result),
    number(result.cases),
    result.exhaustive.size > 0 ? String(result.exhaustive.size) : '',
    checkerTrouble(result) || (result.counterexample ? caseText(result.counterexample) : splitText(result)),
  ]);
  const detailed = claims.filter(({ ok }) => !ok || claims.length <= 6);
  const header = ['  claim', 'status', 'cases', 'nodes', 'smallest counterexample, or how the cases split'];
  return [table(header, rows), ...detailed.map(detailText), claimsSummary(report)].join('\n\n');
}
