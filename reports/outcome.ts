/** What every format says of an outcome: the counts, what was not decided, and what a pass does not cover. */
import type {
  Outcome,
  RelationResult,
  Share,
  StaleEntry,
  Tally,
  TestReport,
  UndecidedCase,
} from '../conformance/results';
import { sum } from '../spec/lists';
import { clipped, counted, number } from '../spec/syntax/wording';
import { unaskedText, untriedText } from './coverage';
import { isNew, pairText } from './finding';
import { colours } from './text';

export const MARKS: Record<Outcome, string> = { passed: '✓', failed: '✗', inconclusive: '?' };

export const PAINTS: Record<Outcome, (text: string) => string> = {
  passed: colours.green,
  failed: colours.red,
  inconclusive: colours.yellow,
};

export function tallyText({ supported, tally, skipped, stopped }: RelationResult): string {
  if (!supported) return 'not supported';
  const { passed, failed, refused, undecided, limits, errors } = tally;
  const others = {
    failed,
    refused,
    undecided,
    'with errors on features': errors,
    'past its limits': limits,
    skipped,
  };
  const parts = Object.entries(others).flatMap(([name, count]) =>
    count > 0 ? [`${number(count)} ${name}`] : [],
  );
  return `${[`${number(passed)} passed`, ...parts].join(', ')}${stopped ? `; stopped: ${stopped}` : ''}`;
}

function caseText(undecided: UndecidedCase): string {
  const shown =
    undecided.messages <= 40
      ? clipped(pairText(undecided), 400)
      : `a pair of ${counted(undecided.messages, 'message')}`;
  return `${shown}\nit ${clipped(undecided.actual, 200)}`;
}

function leftOutText({ declared: { without, maxSize }, leftOut }: RelationResult): string {
  const limits = [
    ...without,
    ...(maxSize === undefined ? [] : [`pairs of over ${counted(maxSize, 'message')}`]),
  ];
  return limits.length > 0
    ? `as declared: ${limits.join(', ')}${leftOut > 0 ? ` (${counted(leftOut, 'case')})` : ''}`
    : '';
}

function sharesText({ shares, skipped }: RelationResult): string {
  if (!shares) return '';
  const line = ({ cases, decided }: Share, what: string): string[] =>
    cases > 0
      ? [
          `${(Math.floor((1000 * decided) / cases) / 10).toFixed(1)}% of ${what} (${number(decided)} of ${number(cases)})`,
        ]
      : [];
  return [
    ...line(shares.yes, 'the true pairs'),
    ...line(shares.yesWithPileUp, 'the true pairs in which receives pile up'),
    ...line(shares.no, 'the false pairs'),
    ...(shares.cutShort > 0
      ? [`its hangs shortened the wait, and ${counted(shares.cutShort, 'case')} then got no answer in time`]
      : []),
    ...(skipped > 0
      ? [`${counted(skipped, 'skipped case')} count against it; with --time, none is skipped for piling up`]
      : []),
  ].join('\n');
}

function provedText({ declared, shares, trueCases: { asked, proved } }: RelationResult): string {
  const share = Math.floor((100 * proved) / asked);
  return declared.soundOnly && asked > 0 && !shares
    ? `${share}% of the cases whose answer is yes (${number(proved)} of ${number(asked)}); only a wrong yes could fail`
    : '';
}

function allowedText({ parts, declared, shortfall }: RelationResult): string {
  const total = (count: 'cases' | 'undecided'): number => sum(parts, (part) => part[count]);
  return total('undecided') > 0 && !shortfall
    ? `${number(total('undecided'))} of ${counted(total('cases'), 'case')} without features, within the ${declared.allowUndecided}% allowed in each part`
    : '';
}

/** Labels with their texts: all that the run did not decide or try. Empty ones are left out. */
export function notesOn(result: RelationResult): [label: string, text: string][] {
  const { features, shortfall, smallestLimit, baselineMismatch = '' } = result;
  const having = (status: keyof Tally): string =>
    Object.entries(features)
      .filter(([, tally]) => tally[status] > 0)
      .map(([feature, tally]) => {
        const all = sum(Object.values(tally), (count: number) => count);
        return `${feature} (${number(tally[status])} of ${number(all)})`;
      })
      .sort()
      .join(', ');
  const notes: [string, string][] = [
    ['decides', sharesText(result)],
    ['not decided', shortfall?.reasons.join('\n') ?? allowedText(result)],
    ['smallest', shortfall?.example ? caseText(shortfall.example) : ''],
    ['what to do', shortfall?.advice ?? ''],
    ['left out', leftOutText(result)],
    ['not tried', untriedText(result)],
    ['proved', provedText(result)],
    ['refuses', having('refused')],
    ['errors on', having('errors')],
    ['has limits on', having('limits')],
    ['smallest limit', smallestLimit ? caseText(smallestLimit) : ''],
    ['baseline', baselineMismatch],
  ];
  return notes.filter(([, text]) => text !== '');
}

/** The line that follows the outcome. */
export function summaryText(report: TestReport): string {
  const { findings, warnings, stale, cases, seed, interrupted, shard } = report;
  const fresh = findings.filter(isNew).length;
  const parts = [
    fresh < findings.length
      ? `${counted(fresh, 'new finding')} and ${findings.length - fresh} known`
      : counted(fresh, 'finding'),
    ` in ${counted(cases, 'case')}`,
    warnings.length > 0 ? `, ${counted(warnings.length, 'warning')}` : '',
    stale.length > 0 ? `, ${stale.length} stale in the baseline` : '',
    unaskedText(report),
    interrupted ? ', then interrupted' : '',
    seed && `; seed ${seed}${shard ? `, shard ${shard.index}/${shard.count}` : ''}`,
  ];
  return parts.join('');
}

export function staleText(entry: StaleEntry): string {
  const { checker, relation, cases } = entry;
  const which = cases === undefined ? '' : `${counted(cases, 'listed case')}, the smallest being `;
  const advice = cases === undefined ? 'Take it out, or run' : 'Run';
  return `the baseline is stale: ${checker} no longer fails ${relation} on ${which}${clipped(pairText(entry), 400)}\n  ${advice} with --update-baseline.`;
}

export const WARNING_TEXT =
  'An error on a feature fails the run only with --strict. If the checker does not take the feature, let it answer "unsupported", or leave the feature out with --without.';
