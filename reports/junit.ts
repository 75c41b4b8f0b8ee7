/** JUnit XML: a suite for each checker, with a test for each relation, finding, warning and stale baseline entry. */
import type { CheckerResult, Finding, RelationResult, TestReport } from '../conformance/results';
import { detailsOf, titleOf } from './finding';
import { notesOn, staleText, tallyText } from './outcome';
import { escapeMarkup } from './text';

interface TestCase {
  readonly name: string;
  readonly result?: 'failure' | 'skipped' | 'error';
  readonly message: string;
  readonly body?: string;
}

const linesOf = (fields: readonly (readonly [string, string, ...unknown[]])[]): string =>
  fields.map(([label, text]) => `${label}: ${text}`).join('\n');

/** The findings or stale entries of a failed relation are its failures, so it is not counted a second time. */
const RESULTS = { passed: undefined, inconclusive: 'failure', failed: 'skipped' } as const;

const relationTest = (result: RelationResult): TestCase => ({
  name: result.relation,
  result: RESULTS[result.outcome],
  message: `${result.outcome}: ${tallyText(result)}`,
  body: linesOf(notesOn(result)),
});

const findingTest = (finding: Finding, isWarning: boolean): TestCase => ({
  name: `${finding.relation}: ${isWarning ? 'warning' : finding.kind} ${finding.id}`,
  result: finding.known || isWarning ? 'skipped' : 'failure',
  message: titleOf(finding, isWarning),
  body: linesOf(detailsOf(finding)),
});

function testsOf({ name, relations }: CheckerResult, report: TestReport): TestCase[] {
  const { findings, warnings, stale, interrupted, error = interrupted ? 'interrupted' : undefined } = report;
  const isOwn = ({ checker }: { checker: string }): boolean => checker === name;
  return [
    ...relations.map(relationTest),
    ...findings.filter(isOwn).map((finding) => findingTest(finding, false)),
    ...warnings.filter(isOwn).map((warning) => findingTest(warning, true)),
    ...stale.filter(isOwn).map((entry, index): TestCase => ({
      name: `stale baseline entry ${index + 1}`,
      result: 'failure',
      message: staleText(entry),
    })),
    ...(error ? [{ name: 'the run', result: 'error', message: error } as const] : []),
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
    : `<system-out>${escapeMarkup(`${message}\n${body}`.trim())}</system-out>`;
  return `    <testcase classname="${escapeMarkup(suite)}" name="${escapeMarkup(name)}">${inner}</testcase>`;
}

export function junitXml(report: TestReport): string {
  const suites = report.checkers.map((checker) => ({ ...checker, tests: testsOf(checker, report) }));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="sessioncheck" ${counts(suites.flatMap(({ tests }) => tests))}>`,
    ...suites.flatMap(({ name, outcome, tests }) => [
      `  <testsuite name="${escapeMarkup(name)}" ${counts(tests)}>`,
      `    <properties><property name="seed" value="${escapeMarkup(report.seed)}"/><property name="outcome" value="${outcome}"/></properties>`,
      ...tests.map((test) => testXml(name, test)),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
