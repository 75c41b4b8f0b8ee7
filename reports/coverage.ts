/** What every format says a run did not try, and what became of the user's own cases. */
import type { CheckerResult, OwnCaseResult, RelationResult, TestReport } from '../conformance/results';
import { addTo } from '../spec/lists';
import { clipped, counted, number } from '../spec/syntax/wording';

export function untriedText({ untried, supported, parts: allParts }: RelationResult): string {
  if (!untried || !supported) return '';
  const { parts, features } = untried;
  return [
    ...(parts.length < allParts.length ? parts : ['cases without features']),
    ...(features.length > 0 ? [`cases with ${features.join(', ')}`] : []),
  ].join('\n');
}

function notAskedForText({ notAskedFor }: CheckerResult): string {
  const features = notAskedFor.filter((name) => name !== 'ill-formed');
  return [
    ...(features.length < notAskedFor.length
      ? ['ill-formed input, such as rec x. x (see --relation well-formed)']
      : []),
    ...(features.length > 0 ? [`${features.join(', ')} (see --with)`] : []),
  ].join('\n');
}

export const ownCasesOf = ({ ownCases = [] }: TestReport, name: string): OwnCaseResult[] =>
  ownCases.filter(({ checker }) => checker === name);

const STATUS_WORDS: Record<OwnCaseResult['status'], string> = {
  passed: 'right',
  failed: 'failed',
  known: 'failed, as the baseline lists',
  unasked: 'not asked',
};

/** The counts, and then each case that did not get the right verdict. Those with one reason share a line. */
function ownCasesText(results: readonly OwnCaseResult[]): string {
  const having = (wanted: string): OwnCaseResult[] => results.filter(({ status }) => status === wanted);
  const counts = Object.entries(STATUS_WORDS).flatMap(([status, words]) =>
    having(status).length > 0 ? [`${number(having(status).length)} ${words}`] : [],
  );
  const lines = (['failed', 'unasked', 'known'] as const).flatMap((status) => {
    const idsByDetail = new Map<string, string[]>();
    for (const { id, detail = '' } of having(status)) addTo(idsByDetail, detail, id);
    return [...idsByDetail].map(
      ([detail, ids]) => `${STATUS_WORDS[status]}: ${ids.join(', ')}: ${onOneLine(detail)}`,
    );
  });
  return [counts.join(', '), ...lines].join('\n');
}

/** The start of some output says how the checker ended, and the end says why. */
function onOneLine(text: string): string {
  const lines = text.split('\n').map((line) => clipped(line.trim(), 200));
  return lines.length > 2 ? `${lines[0]} … ${lines[lines.length - 1]}` : lines.join(' ');
}

/** Labels with their texts, for all of a checker's relations together. Empty ones are left out. */
export function notesOnChecker(checker: CheckerResult, report: TestReport): [label: string, text: string][] {
  const notes: [string, string][] = [
    ['your cases', ownCasesText(ownCasesOf(report, checker.name))],
    ['not tested on', notAskedForText(checker)],
  ];
  return notes.filter(([, text]) => text !== '');
}

/** For the line that follows the outcome. */
export function unaskedText({ ownCases = [] }: TestReport): string {
  const ids = new Set(ownCases.filter(({ status }) => status === 'unasked').map(({ id }) => id));
  return ids.size > 0 ? `, ${counted(ids.size, 'case')} of yours not asked` : '';
}
