/** One page that needs nothing else: no script, no font and no request. */
import type { Outcome, TestReport } from '../../conformance/results';
import type { ClaimsReport } from '../../properties/claims/results';
import { claimsSummary } from '../claims';
import { MARKS, summaryText } from '../outcome';
import { automatonDrawer } from './automata';
import { checkersSection, OUTCOME_CLASSES, undecidedSection } from './checkers';
import { claimsSection } from './claims';
import { findingsSection } from './findings';
import { Html, markup } from './markup';
import { STYLE } from './style';

export interface Results {
  readonly tests?: TestReport;
  readonly claims?: ClaimsReport;
}

const MEANINGS: Record<Outcome, string> = {
  passed: 'Enough cases were decided, and no answer was wrong, unless the baseline lists it.',
  failed:
    'There was a wrong verdict, a crash, a hang, or no verdict on one of your own cases, and no baseline lists it; or the baseline is stale.',
  inconclusive: 'Nothing failed, but too little was decided for a pass.',
};

function outcomeBanner(tests: TestReport): Html {
  const { outcome, checkers, error } = tests;
  const names = checkers.filter((checker) => checker.outcome === outcome).map(({ name }) => name);
  return markup`<div class="outcome ${OUTCOME_CLASSES[outcome]}"><p class="word">${MARKS[outcome]} ${outcome}${names.length > 0 && markup`<span>: ${names.join(', ')}</span>`}</p>
<p>${checkers.length > 0 ? MEANINGS[outcome] : 'The run could not start.'}</p><p>${summaryText(tests)}</p>${error && markup`<p class="error">${error}</p>`}</div>
${checkers.length > 0 && markup`<p><a href="#findings">Findings</a> · <a href="#undecided">What was not decided</a> · <a href="#checkers">What was asked</a></p>`}`;
}

export async function htmlPage({ tests, claims }: Results, preface?: string): Promise<string> {
  const draw = await automatonDrawer();
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${tests && `${tests.outcome}: `}sessioncheck report</title><style>${new Html(STYLE)}</style></head>
<body><header><h1>sessioncheck report</h1>
${preface && markup`<p><b>${preface}</b></p>`}
${tests && outcomeBanner(tests)}
${claims && markup`<p><a href="#claims">The paper</a>: ${claimsSummary(claims)}</p>`}</header>
<main>${tests && tests.checkers.length > 0 && [findingsSection(tests, draw), undecidedSection(tests), checkersSection(tests)]}${claims && claimsSection(claims, draw)}</main></body></html>
`.text;
}
