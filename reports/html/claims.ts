/** The table of claims, and a card for each that is refuted. */
import type { ClaimResult, ClaimsReport } from '../../properties/claims/results';
import { explainVerdict, verdictSentence } from '../../relations/operations/verdicts';
import { counted } from '../../spec/syntax/wording';
import type { Term } from '../../spec/terms';
import { isTerm } from '../../spec/terms';
import {
  checkerTrouble,
  counterexampleOf,
  problemText,
  searchText,
  splitText,
  statusText,
  witnessText,
} from '../claims';
import type { Draw } from './automata';
import { OUTCOME_CLASSES } from './checkers';
import type { Html } from './markup';
import { markup } from './markup';

function row(result: ClaimResult): Html {
  const { id, place, statement, note, ok, outcome, proof, counterexample, cases } = result;
  const status = counterexample
    ? markup`<a href="#claim-${id}">${statusText(result)}</a>`
    : statusText(result);
  return markup`<tr><th scope="row">${id}<small>${place}</small></th><td>${statement}<small>${note}</small>${!ok && markup`<p class="error">${problemText(result)}</p>`}</td>
<td class="${ok && counterexample ? 'warn' : OUTCOME_CLASSES[outcome]}">${status}${proof && markup`<small><code>${proof}</code></small>`}<small>${counted(cases, 'case')}</small><small>${ok ? !counterexample && splitText(result) : checkerTrouble(result) || 'not as expected'}</small></td></tr>\n`;
}

function card(result: ClaimResult, draw: Draw): Html {
  const { id, statement, counterexample = {}, clash, witnesses = [], sideNames } = result;
  const terms = Object.entries(counterexample).filter((entry): entry is [string, Term] => isTerm(entry[1]));
  const why =
    clash &&
    [
      verdictSentence(clash.question.relation, false),
      ...explainVerdict(clash.question, false, clash.path),
    ].join('\n');
  return markup`<article id="claim-${id}"><h3><span class="warn">${statusText(result)}</span> ${id}</h3><p>${statement}</p>${draw(terms, clash)}
<dl>${counterexampleOf(result).map(([name, text]) => markup`<dt>${name}</dt><dd><code>${text}</code></dd>`)}
${why && markup`<dt>${clash.question.relation}</dt><dd>${why}</dd>`}<dt>search</dt><dd>${searchText(result)}</dd>
${witnesses.map((witness) => markup`<dt>witness</dt><dd>${witnessText(witness, sideNames)}</dd>`)}</dl></article>`;
}

export function claimsSection({ claims }: ClaimsReport, draw: Draw): Html {
  const refuted = claims.filter(({ counterexample }) => counterexample);
  return markup`<section id="claims"><h2>Claims</h2>
<p class="note">Each statement is tested. Where one is also proved or refuted in Coq, its theorem in <code>proofs/Theorems.v</code> is named. A witness is a case whose verdicts are known beforehand. A plain number means the statement as the paper prints it, read as its note says.</p>
<table class="claims">${claims.map(row)}</table>
${refuted.length > 0 && markup`<h2>Counterexamples</h2>`}${refuted.map((result) => card(result, draw))}</section>`;
}
