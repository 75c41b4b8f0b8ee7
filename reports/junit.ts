/**
 * JUnit XML: a suite for each checker, with a test for each relation, finding, warning, case of the user's and stale
 * baseline entry.
 */
import type {
  CheckerResult,
  Finding,
  OwnCaseResult,
  RelationResult,
  TestReport,
} from '../conformance/results';
import { sum } from '../spec/lists';
import { notesOnChecker, ownCasesOf } from './coverage';
import { detailsOf, failureCounts, findingsOn, titleOf } from './finding';
import { notesOn, staleText, tallyText } from './outcome';
import { escapeMarkup } from './text';

interface TestCase {
  readonly name: string;
  readonly result?: 'failure' | 'skipped' | 'error';
  readonly message: string;
  readonly body?: string;
  /** A relation's time includes that of its findings and of the user's cases. */
  readonly seconds?: number;
}

interface Suite {
  readonly name: string;
  readonly outcome: string;
  readonly tests: readonly TestCase[];
  readonly notes: string;
}

const linesOf = (fields: readonly (readonly [string, string, ...unknown[]])[]): string =>
  fields.map(([label, text]) => `${label}: ${text}`).join('\n');

/** A checker passes beside an inconclusive relation only if a filter chose no case of it. */
const relationTest = (
  result: RelationResult,
  { name, outcome }: CheckerResult,
  report: TestReport,
): TestCase => ({
  name: result.relation,
  result: result.outcome === 'passed' ? undefined : outcome === 'passed' ? 'skipped' : 'failure',
  message: `${result.outcome}: ${tallyText(result)}`,
  body: linesOf([...failureCounts(result, findingsOn(report, name, result)), ...notesOn(result)]),
  seconds: result.seconds,
});

const findingTest = (finding: Finding, isWarning: boolean): TestCase => ({
  name: `${finding.relation}: ${isWarning ? 'warning' : finding.kind} ${finding.id}`,
  result: finding.known || isWarning ? 'skipped' : 'failure',
  message: titleOf(finding, isWarning),
  body: linesOf(detailsOf(finding)),
});

const OWN_CASE_RESULTS = {
  passed: undefined,
  failed: 'failure',
  known: 'skipped',
  unasked: 'skipped',
} as const;

const ownCaseTest = ({ relation, id, status, detail }: OwnCaseResult): TestCase => ({
  name: `${relation}: case ${id}`,
  result: OWN_CASE_RESULTS[status],
  message: detail ? `${status}: ${detail}` : status,
});

function suiteOf(checker: CheckerResult, report: TestReport): Suite {
  const { name, outcome, relations } = checker;
  const { findings, warnings, stale } = report;
  const isOwn = (entry: { checker: string }): boolean => entry.checker === name;
  const tests = [
    ...relations.map((result) => relationTest(result, checker, report)),
    ...findings.filter(isOwn).map((finding) => findingTest(finding, false)),
    ...warnings.filter(isOwn).map((warning) => findingTest(warning, true)),
    ...ownCasesOf(report, name).map(ownCaseTest),
    ...stale.filter(isOwn).map((entry, index): TestCase => ({
      name: `stale baseline entry ${index + 1}`,
      result: 'failure',
      message: staleText(entry),
    })),
  ];
  return { name, outcome, tests, notes: linesOf(notesOnChecker(checker, report)) };
}

/** A run that could not start has no checker to put its error under. */
function errorSuites({
  outcome,
  interrupted,
  error = interrupted ? 'interrupted' : undefined,
}: TestReport): Suite[] {
  if (!error) return [];
  return [
    {
      name: 'sessioncheck',
      outcome,
      tests: [{ name: 'the run', result: 'error', message: error }],
      notes: '',
    },
  ];
}

const timeOf = (tests: readonly TestCase[]): string =>
  `time="${sum(tests, ({ seconds = 0 }) => seconds).toFixed(3)}"`;

function counts(tests: readonly TestCase[]): string {
  const count = (wanted: TestCase['result']): number =>
    tests.filter(({ result }) => result === wanted).length;
  return `tests="${tests.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}" ${timeOf(tests)}`;
}

function testXml(suite: string, test: TestCase): string {
  const { name, result, message, body = '' } = test;
  const inner = result
    ? `<${result} message="${escapeMarkup(message)}">${escapeMarkup(body)}</${result}>`
    : `<system-out>${escapeMarkup(`${message}\n${body}`.trim())}</system-out>`;
  return `    <testcase classname="${escapeMarkup(suite)}" name="${escapeMarkup(name)}" ${timeOf([test])}>${inner}</testcase>`;
}

export function junitXml(report: TestReport): string {
  const suites = [...report.checkers.map((checker) => suiteOf(checker, report)), ...errorSuites(report)];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="sessioncheck" ${counts(suites.flatMap(({ tests }) => tests))}>`,
    ...suites.flatMap(({ name, outcome, tests, notes }) => [
      `  <testsuite name="${escapeMarkup(name)}" ${counts(tests)}>`,
      `    <properties><property name="seed" value="${escapeMarkup(report.seed)}"/><property name="outcome" value="${outcome}"/></properties>`,
      ...tests.map((test) => testXml(name, test)),
      ...(notes ? [`    <system-out>${escapeMarkup(notes)}</system-out>`] : []),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
