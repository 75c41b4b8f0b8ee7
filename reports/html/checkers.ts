/** What was not decided, and the table of what was. */
import type {
  CheckerResult,
  FamilyCounts,
  Finding,
  Outcome,
  Part,
  RelationResult,
  Tally,
  TestReport,
} from '../../conformance/results';
import { sum } from '../../spec/lists';
import { counted, number } from '../../spec/syntax/wording';
import { notesOnChecker } from '../coverage';
import { isNew } from '../finding';
import { MARKS, notesOn, tallyText } from '../outcome';
import type { Html } from './markup';
import { markup } from './markup';

export const OUTCOME_CLASSES: Record<Outcome, string> = {
  passed: 'good',
  failed: 'bad',
  inconclusive: 'warn',
};

/** More are folded away, unless they explain the outcome. */
const MOST_OPEN_CARDS = 12;

const EMPTY_CELL = markup`<td class="none">–</td>`;

function notesCard(title: string, outcome: Outcome, notes: readonly [string, string][]): Html[] {
  const heading = markup`<h3><span class="${OUTCOME_CLASSES[outcome]}">${outcome}</span> ${title}</h3>`;
  const list = notes.map(([label, text]) => markup`<dt>${label}</dt><dd>${text}</dd>`);
  return notes.length > 0 ? [markup`<article>${heading}\n<dl>${list}</dl></article>`] : [];
}

export function undecidedSection(report: TestReport): Html {
  const cards = report.checkers.flatMap((checker) => [
    ...notesCard(checker.name, checker.outcome, notesOnChecker(checker, report)),
    ...checker.relations.flatMap((result) =>
      notesCard(`${result.relation} in ${checker.name}`, result.outcome, notesOn(result)),
    ),
  ]);
  const shown =
    cards.length > MOST_OPEN_CARDS && report.checkers.every(({ outcome }) => outcome !== 'inconclusive')
      ? markup`<details><summary>${counted(cards.length, 'note')} on what was left out or not tried</summary>${cards}</details>`
      : cards;
  return markup`<section id="undecided"><h2>What was not decided</h2>${cards.length > 0 ? shown : markup`<p>No case was left out by a declared limit, and none was refused or past a limit of the checker.</p>`}</section>`;
}

function relationCell(result: RelationResult | undefined): Html {
  if (!result) return EMPTY_CELL;
  return markup`<td class="${OUTCOME_CLASSES[result.outcome]}">${MARKS[result.outcome]} ${result.outcome}<small>${tallyText(result)}</small></td>`;
}

const partName = ({ recursive, large, expected }: Part): string =>
  `${recursive ? 'recursive' : 'finite'}, ${large ? 'large' : 'small'}, ${expected ? 'yes' : 'no'}`;

function partCell({ relations }: CheckerResult, name: string): Html {
  const allParts = relations.flatMap(({ parts, declared }) =>
    parts
      .filter((part) => partName(part) === name)
      .map((part) => ({ ...part, isShort: 100 * part.undecided > declared.allowUndecided * part.cases })),
  );
  const total = (count: 'cases' | 'undecided'): number => sum(allParts, (part) => part[count]);
  if (total('cases') === 0) return EMPTY_CELL;
  const decided = `${number(total('cases') - total('undecided'))} of ${number(total('cases'))}`;
  return allParts.some(({ isShort }) => isShort)
    ? markup`<td class="warn">? ${decided}</td>`
    : markup`<td>${decided}</td>`;
}

function familyCell({ relations }: CheckerResult, name: string): Html {
  const total = (count: keyof FamilyCounts): number =>
    sum(relations, ({ families }) => families?.[name]?.[count] ?? 0);
  const [cases, yes, no] = [total('cases'), total('decidedYes'), total('decidedNo')];
  return cases === 0
    ? EMPTY_CELL
    : markup`<td>${number(yes + no)} of ${number(cases)}<small>${number(yes)} yes, ${number(no)} no</small></td>`;
}

function featureCell(
  { name, relations }: CheckerResult,
  feature: string,
  findings: readonly Finding[],
): Html {
  const total = (status: keyof Tally): number =>
    sum(relations, ({ features }) => features[feature]?.[status] ?? 0);
  const words = {
    failed: 'failed',
    refused: 'refused',
    undecided: 'undecided',
    errors: 'with errors',
    limits: 'past its limits',
  };
  const others = Object.entries(words).flatMap(([status, word]) => {
    const count = total(status as keyof Tally);
    return count > 0 ? [`${number(count)} ${word}`] : [];
  });
  const counts = [`${number(total('passed'))} passed`, ...others].join(', ');
  const found = findings.filter(({ checker, features }) => checker === name && features.includes(feature));
  if (found.length > 0)
    return markup`<td class="${found.some(isNew) ? 'bad' : 'warn'}"><a href="#finding-${found[0].id}">✗ ${counted(found.length, 'finding')}</a><small>${counts}</small></td>`;
  return total('passed') + others.length === 0 ? EMPTY_CELL : markup`<td>${counts}</td>`;
}

export function checkersSection({ checkers, findings }: TestReport): Html {
  const results = checkers.flatMap(({ relations }) => relations);
  const rows = (
    title: string,
    meaning: string,
    names: string[],
    cell: (checker: CheckerResult, name: string) => Html,
  ): Html | false =>
    names.length > 0 &&
    markup`<tr class="group"><td colspan="${checkers.length + 1}"><div><b>${title}</b><small>${meaning}</small></div></td></tr>
${[...new Set(names)].map((name) => markup`<tr><th scope="row">${name}</th>${checkers.map((checker) => cell(checker, name))}</tr>\n`)}`;
  return markup`<section id="checkers"><h2>What was asked</h2>
<p class="note">A case is one pair of types. Each column is a checker. A dash means that it got no such case.</p>
<div class="scroll"><table class="matrix">
<tr><td></td>${checkers.map(({ name }) => markup`<th scope="col">${name}</th>`)}</tr>
${rows(
  'Relations',
  'The outcome, and what became of the cases.',
  results.map(({ relation }) => relation),
  ({ relations }, name) => relationCell(relations.find(({ relation }) => relation === name)),
)}
${rows(
  'Cases without features',
  'How many got a verdict, right or wrong. Large is more than 12 messages in the pair; yes or no is the right answer. A ? marks a part with too many undecided for a pass.',
  results.flatMap(({ parts }) => parts.filter(({ cases }) => cases > 0).map(partName)).sort(),
  partCell,
)}
${rows(
  'Cases with features',
  "A feature goes past the paper's grammar at a small size, and refusing one fails nothing. A ✗ marks one that a shrunk finding still has; other failed cases only happened to have it.",
  results.flatMap(({ features }) => Object.keys(features)).sort(),
  (checker, name) => featureCell(checker, name, findings),
)}
${rows(
  'Families',
  'A family is one way of making cases. How many of its cases got a verdict, right or wrong; yes or no is the right answer.',
  results.flatMap(({ families = {} }) => Object.keys(families)).sort(),
  familyCell,
)}</table></div></section>`;
}
