/** The matrix of checkers, and a card for each finding. */
import type { CheckerResult, Finding, Tally, TestReport } from '../../conformance/results';
import { detailsOf, isNew, questionIn, titleOf } from '../finding';
import { staleText, tallyText } from '../terminal';
import { counted, number } from '../text';
import type { Draw } from './automata';
import type { Html } from './markup';
import { markup } from './markup';

function cell(tallies: readonly Tally[], findings: readonly Finding[], title: string): Html {
  const sum = (status: keyof Tally): number => tallies.reduce((total, tally) => total + tally[status], 0);
  if (findings.length > 0)
    return markup`<td class="${findings.some(isNew) ? 'bad' : 'warn'}" title="${title}"><a href="#finding-${findings[0].id}">✗ ${counted(findings.length, 'finding')}</a></td>`;
  const remark = sum('limits') > 0 ? 'has limits' : sum('refused') > 0 ? 'refuses some' : '';
  if (sum('passed') > 0)
    return markup`<td class="good" title="${title}">✓ ${number(sum('passed'))}${remark && markup`<small>${remark}</small>`}</td>`;
  return markup`<td class="none" title="${title}">${sum('refused') > 0 ? 'refused' : sum('limits') > 0 ? 'past its limits' : '–'}</td>`;
}

function matrix(
  checkers: readonly CheckerResult[],
  rows: readonly string[],
  cellAt: (checker: CheckerResult, row: string) => Html,
): Html {
  return markup`<div class="scroll"><table class="matrix">
<tr><td></td>${checkers.map(({ name }) => markup`<th scope="col">${name}</th>`)}</tr>
${rows.map((row) => markup`<tr><th scope="row">${row}</th>${checkers.map((checker) => cellAt(checker, row))}</tr>\n`)}</table></div>`;
}

export function checkersSection({ checkers, findings, stale }: TestReport): Html {
  const results = checkers.flatMap(({ relations }) => relations);
  const relations = [...new Set(results.map(({ relation }) => relation as string))];
  const features = [...new Set(results.flatMap((result) => Object.keys(result.features)))].sort();
  const cellAt = ({ name, relations: own }: CheckerResult, row: string): Html => {
    const found = findings.filter(
      (finding) => finding.checker === name && (finding.relation === row || finding.features.includes(row)),
    );
    const result = own.find(({ relation }) => relation === row);
    if (result && !result.supported) return markup`<td class="none">refused</td>`;
    return result
      ? cell([result.tally], found, tallyText(result))
      : cell(
          own.flatMap((each) => each.features[row] ?? []),
          found,
          row,
        );
  };
  return markup`<section id="checkers"><h2>Checkers</h2>
<p class="note">Cases passed, for each relation and then for each feature. A feature is marked ✗ only if a shrunk finding needs it.</p>
${matrix(checkers, [...relations, ...features], cellAt)}
${stale.map((entry) => markup`<p class="warn">${staleText(entry)}</p>`)}</section>`;
}

function card(finding: Finding, draw: Draw): Html {
  const { id, checker, left, right, path, relation, reproduce, replay } = finding;
  const details = detailsOf(finding);
  if (reproduce !== replay) details.push(['reproduce', reproduce, true]);
  const sides = Object.entries(relation === 'well-formed' ? { left } : { left, right });
  return markup`<article id="finding-${id}"><h3><span class="${finding.known ? 'warn' : 'bad'}">${titleOf(finding)}</span> in ${checker}</h3>
${draw(sides, path && { question: questionIn(finding), path })}
<dl>${details.map(([label, text, isCode]) => markup`<dt>${label}</dt><dd>${isCode ? markup`<code>${text}</code>` : text}</dd>`)}</dl></article>`;
}

export function findingsSection({ findings }: TestReport, draw: Draw): Html {
  return markup`<section id="findings"><h2>Findings</h2>${findings.length > 0 ? findings.map((finding) => card(finding, draw)) : markup`<p>None.</p>`}</section>`;
}
