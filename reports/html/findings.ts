/** A card for each finding and warning. */
import type { Finding, TestReport } from '../../conformance/results';
import { sidesOf } from '../../relations/table';
import { inputsOf } from '../../spec/sides';
import { counted } from '../../spec/syntax/wording';
import { detailsOf, failureCounts, findingsOn, occurrencesText, questionIn, titleOf } from '../finding';
import { staleText, WARNING_TEXT } from '../outcome';
import type { Draw } from './automata';
import type { Html } from './markup';
import { markup } from './markup';

function card(finding: Finding, draw: Draw, isWarning = false): Html {
  const { id, checker, path, relation, reproduce, replay } = finding;
  const details = detailsOf(finding);
  if (reproduce !== replay) details.push(['reproduce', reproduce, true]);
  const sides = inputsOf(sidesOf(relation), finding);
  return markup`<article id="finding-${id}"><h3><span class="${finding.known || isWarning ? 'warn' : 'bad'}">${titleOf(finding, isWarning)}</span> in ${checker}<small>${occurrencesText(finding)}</small></h3>
${draw(sides, path && { question: questionIn(finding), path })}
<dl>${details.map(([label, text, isCode]) => markup`<dt>${label}</dt><dd>${isCode ? markup`<code>${text}</code>` : text}</dd>`)}</dl></article>`;
}

function failureLists(report: TestReport): Html[] {
  return report.checkers.flatMap(({ name, relations }) =>
    relations
      .filter(({ failedByKind }) => failedByKind)
      .map((result) => {
        const lines = failureCounts(result, findingsOn(report, name, result));
        return markup`<p class="note">${counted(result.tally.failed, 'case')} of ${result.relation} failed in ${name}:</p>
<dl>${lines.map(([label, text]) => markup`<dt>${label}</dt><dd>${text}</dd>`)}</dl>`;
      }),
  );
}

export function findingsSection(report: TestReport, draw: Draw): Html {
  const { findings, warnings, stale } = report;
  const newFirst = findings.toSorted((one, other) => Number(one.known) - Number(other.known));
  return markup`<section id="findings"><h2>Findings</h2>
${stale.map((entry) => markup`<p class="bad">${staleText(entry)}</p>`)}
${failureLists(report)}
${findings.length > 0 ? newFirst.map((finding) => card(finding, draw)) : markup`<p>None.</p>`}
${warnings.length > 0 && markup`<h2>Warnings</h2><p class="note">${WARNING_TEXT}</p>`}${warnings.map((warning) => card(warning, draw, true))}</section>`;
}
