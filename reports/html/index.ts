/** One page that needs nothing else: no script, no font and no request. */
import type { TestReport } from '../../conformance/results';
import type { ClaimsReport } from '../../properties/claims/results';
import { claimsSummary } from '../claims';
import { summaryText } from '../terminal';
import { automatonDrawer } from './automata';
import { claimsSection } from './claims';
import { checkersSection, findingsSection } from './findings';
import { Html, markup } from './markup';
import { STYLE } from './style';

export interface Results {
  readonly tests?: TestReport;
  readonly claims?: ClaimsReport;
}

export async function htmlPage({ tests, claims }: Results): Promise<string> {
  const draw = await automatonDrawer();
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>sessioncheck report</title><style>${new Html(STYLE)}</style></head>
<body><header><h1>sessioncheck report</h1>
${tests && markup`<p><a href="#checkers">Checkers</a> and <a href="#findings">findings</a>: ${summaryText(tests)}</p>`}
${claims && markup`<p><a href="#claims">The paper</a>: ${claimsSummary(claims)}</p>`}</header>
<main>${tests && [checkersSection(tests), findingsSection(tests, draw)]}${claims && claimsSection(claims, draw)}</main></body></html>
`.text;
}
