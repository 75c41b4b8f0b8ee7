/** JUnit XML: a suite for each checker, with a test for each relation, finding and stale baseline entry. */
import type { CheckerResult, TestReport } from '../conformance/results';
import { detailsOf, titleOf } from './finding';
import { staleText, tallyText } from './terminal';
import { escapeMarkup } from './text';

interface TestCase {
  readonly name: string;
  readonly result?: 'failure' | 'skipped' | 'error';
  readonly message: string;
  readonly body?: string;
}

function testsOf(
  { name, relations }: CheckerResult,
  { findings, stale, interrupted }: TestReport,
): TestCase[] {
  const own = findings.filter(({ checker }) => checker === name);
  return [
    ...relations
      .filter(({ relation }) => !own.some((finding) => finding.relation === relation && !finding.known))
      .map((result): TestCase => ({
        name: result.relation,
        result: result.supported ? undefined : 'skipped',
        message: tallyText(result),
      })),
    ...own.map((finding): TestCase => ({
      name: `${finding.relation}: ${finding.kind} ${finding.id}`,
      result: finding.known ? 'skipped' : 'failure',
      message: titleOf(finding),
      body: detailsOf(finding)
        .map(([label, text]) => `${label}: ${text}`)
        .join('\n'),
    })),
    ...stale
      .filter(({ checker }) => checker === name)
      .map((entry, index): TestCase => ({
        name: `stale baseline entry ${index + 1}`,
        result: 'failure',
        message: staleText(entry),
      })),
    ...(interrupted ? [{ name: 'the run', result: 'error', message: 'interrupted' } as const] : []),
  ];
}

function counts(tests: readonly TestCase[]): string {
  const count = (wanted: TestCase['result']): number =>
    tests.filter(({ result }) => result === wanted).length;
  return `tests="${tests.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
}

function testXml(suite: string, { name, result, message, body = '' }: TestCase): string {
  const inner = result
    ? `<${result} message="${escapeMarkup(message)}">${escapeMarkup(body)}</${result}>`
    : `<system-out>${escapeMarkup(message)}</system-out>`;
  return `    <testcase classname="${escapeMarkup(suite)}" name="${escapeMarkup(name)}">${inner}</testcase>`;
}

export function junitXml(report: TestReport): string {
  const suites = report.checkers.map((checker) => ({ name: checker.name, tests: testsOf(checker, report) }));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="sessioncheck" ${counts(suites.flatMap(({ tests }) => tests))}>`,
    ...suites.flatMap(({ name, tests }) => [
      `  <testsuite name="${escapeMarkup(name)}" ${counts(tests)}>`,
      `    <properties><property name="seed" value="${escapeMarkup(report.seed)}"/></properties>`,
      ...tests.map((test) => testXml(name, test)),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
