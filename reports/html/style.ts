export const STYLE = `
:root { font: 15px/1.5 system-ui, sans-serif; color: #1d2329; background: #f6f7f9; }
body { max-width: 76rem; margin: 0 auto; padding: 1rem clamp(0.75rem, 3vw, 2rem) 3rem; overflow-wrap: anywhere; }
h1 { margin-bottom: 0.25rem; }
h2 { margin: 2.25rem 0 0.5rem; }
h3 { margin: 0 0 0.5rem; font-size: 1.05rem; }
header p { margin: 0.25rem 0; }
a { color: inherit; }
code { font: 0.9em/1.5 ui-monospace, Menlo, Consolas, monospace; }
small { display: block; font-weight: normal; color: #555e68; }
.note { color: #555e68; font-size: 0.9rem; margin: 0.25rem 0 0.75rem; }
.scroll { overflow-x: auto; }
.good { background: #e4f4e7; color: #14532d; }
.warn { background: #fdf1d6; color: #6b4400; }
.bad { background: #fde3e3; color: #991b1b; }
.outcome { border-radius: 6px; padding: 0.75rem 1rem; margin: 0.75rem 0; }
.outcome .word { font-size: 1.6rem; font-weight: 700; }
.outcome .word span { font-size: 1.1rem; font-weight: 500; }
.error { white-space: pre-wrap; }
.none { color: #6b737c; }
h3 span, p.bad { padding: 0.1rem 0.45rem; border-radius: 4px; }
table { border-collapse: collapse; background: #fff; }
th, td { border: 1px solid #dde1e6; padding: 0.35rem 0.6rem; text-align: left; vertical-align: top; }
.matrix { font-size: 0.87rem; overflow-wrap: normal; }
.matrix th[scope='row'] { white-space: nowrap; font-weight: 500; }
.matrix td { min-width: 6.5rem; }
.matrix th[scope='col'] { max-width: 16rem; overflow-wrap: break-word; }
.matrix tr > :first-child { position: sticky; left: 0; background: #fff; }
.matrix tr.group > td { background: #eef0f3; }
.matrix .group div { position: sticky; left: 0.6rem; max-width: min(44rem, 85vw); }
.claims { width: 100%; }
.claims th { width: 15rem; }
.claims td:last-child { width: 12rem; }
article { background: #fff; border: 1px solid #dde1e6; border-radius: 6px; padding: 1rem; margin: 1rem 0; }
article:target { outline: 2px solid #3b6fd4; }
dl { display: grid; grid-template-columns: 7rem minmax(0, 1fr); gap: 0.2rem 0.75rem; margin: 0.5rem 0 0; }
dt { color: #555e68; }
dd { margin: 0; white-space: pre-wrap; max-height: 14rem; overflow-y: auto; }
.automata { display: flex; flex-wrap: wrap; gap: 0.75rem; }
figure { flex: 1 1 calc(0.7pt * var(--width, 200)); min-width: 0; max-width: 100%; box-sizing: border-box; margin: 0; padding: 0.5rem; border: 1px solid #e8ebee; border-radius: 4px; }
figcaption { color: #555e68; font-size: 0.9rem; }
svg { display: block; overflow: visible; margin: 0 auto; --natural: calc(var(--width) * 1pt); width: clamp(0.6 * var(--natural), min(100%, 36rem * var(--width) / var(--height)), var(--natural)); }
@media (max-width: 42rem) {
  dl { grid-template-columns: minmax(0, 1fr); }
  dd { margin-bottom: 0.4rem; }
  .claims, .claims tbody, .claims tr, .claims th, .claims td, .claims td:last-child { display: block; width: auto; }
  .claims { background: none; }
  .claims tr { margin-bottom: 0.75rem; border: 1px solid #dde1e6; background: #fff; }
  .claims th, .claims td { border: 0; }
}
`;
