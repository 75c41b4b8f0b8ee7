/** A run of `sessioncheck test`, for the terminal. */
import type { CheckerResult, Finding, RelationResult, TestReport } from '../conformance/results';
import { detailsOf, hasPassed, isNew, pairText, titleOf } from './finding';
import { clipped, colours, counted, fields, number } from './text';

const LONGEST_FIELD = 1500;

export function findingText(finding: Finding): string {
  const paint = finding.known ? colours.yellow : colours.red;
  const title = `${paint(colours.bold(titleOf(finding)))} in ${finding.checker}  ${colours.dim(`[${finding.id}]`)}`;
  // A command is of use only whole.
  const shown = detailsOf(finding).map(
    ([label, text]) => [label, label === 'replay' ? text : clipped(text, LONGEST_FIELD)] as const,
  );
  return `${title}\n${fields(shown)}`;
}

export function tallyText({ supported, tally, skipped, stopped }: RelationResult): string {
  if (!supported) return 'not supported';
  const { passed, failed, refused, undecided, limits } = tally;
  const others = { failed, refused, undecided, 'past its limits': limits, skipped };
  const parts = Object.entries(others).flatMap(([name, count]) =>
    count > 0 ? [`${number(count)} ${name}`] : [],
  );
  return `${[`${number(passed)} passed`, ...parts].join(', ')}${stopped ? `; stopped: ${stopped}` : ''}`;
}

function checkerText({ name, relations, unsupported }: CheckerResult, findings: readonly Finding[]): string {
  const own = findings.filter(({ checker }) => checker === name);
  const mark = own.some(isNew)
    ? colours.red('✗')
    : relations.length === 0 || relations.some(({ stopped }) => stopped)
      ? '-'
      : colours.green('✓');
  const lines = relations.map((result): [string, string] => [result.relation, tallyText(result)]);
  const strains = relations.flatMap(({ features }) =>
    Object.keys(features).filter((feature) => features[feature].limits > 0),
  );
  if (strains.length > 0) lines.push(['has limits on', [...new Set(strains)].join(', ')]);
  if (unsupported.length > 0) lines.push(['does not support', unsupported.join(', ')]);
  return `${mark} ${name}${lines.length > 0 ? `\n${fields(lines)}` : ': not run'}`;
}

export function summaryText(report: TestReport): string {
  const { findings, stale, cases, seed, interrupted, shard } = report;
  const fresh = findings.filter(isNew).length;
  const parts = [
    fresh < findings.length
      ? `${counted(fresh, 'new finding')} and ${findings.length - fresh} known`
      : counted(fresh, 'finding'),
    ` in ${counted(cases, 'case')}`,
    stale.length > 0 ? `, ${stale.length} stale in the baseline` : '',
    interrupted ? ', then interrupted' : '',
    `; seed ${seed}${shard ? `, shard ${shard.index}/${shard.count}` : ''}`,
  ];
  return parts.join('');
}

export const staleText = (entry: TestReport['stale'][number]): string =>
  `the baseline is stale: ${entry.checker} no longer fails ${entry.relation} on ${pairText(entry)}`;

export function reportText(report: TestReport): string {
  const { findings, checkers, stale } = report;
  const sections = [
    ...findings.toSorted((one, other) => Number(other.known) - Number(one.known)).map(findingText),
    ...stale.map(
      (entry) => `${colours.yellow(staleText(entry))}\n  Take it out, or run with --update-baseline.`,
    ),
    checkers.map((checker) => checkerText(checker, findings)).join('\n'),
    (hasPassed(report) ? colours.green : colours.red)(summaryText(report)),
  ];
  return sections.join('\n\n');
}
