/** The report's whole style sheet. Blue and orange stay apart for colour-blind readers, and no meaning rests on colour. */
export const STYLE = `
:root { color-scheme: light dark; --ink: #1b2330; --soft: #566070; --line: #d9dee6; --paper: #fff; --panel: #f4f6f9;
  --bar: #2f6fb0; --heat: 230 130 20; --yes: #1d7044; --no: #b3341f; --undecided: #8a6100; }
@media (prefers-color-scheme: dark) { :root { --ink: #e7ebf1; --soft: #a5aebc; --line: #364050; --paper: #141922;
  --panel: #1d2430; --bar: #6aa9e4; --heat: 190 100 10; --yes: #62c992; --no: #f58f7c; --undecided: #e3b94f; } }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 62rem; padding: 2rem 1.25rem 4rem; background: var(--paper); color: var(--ink);
  font: 16px/1.55 system-ui, sans-serif; overflow-wrap: break-word; }
header { border-left: 6px solid var(--tone); background: var(--panel); padding: 1rem 1.4rem; border-radius: 6px; }
.yes { --tone: var(--yes); } .no { --tone: var(--no); } .undecided { --tone: var(--undecided); }
h1 { font-size: 1.6rem; line-height: 1.25; margin: .2rem 0 .6rem; color: var(--tone); }
h2 { font-size: 1.2rem; margin: 2.4rem 0 .4rem; }
h3 { font-size: 1rem; margin: 0 0 .2rem; }
p, ul { margin: .5rem 0; } .soft { color: var(--soft); font-size: .92rem; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .92rem; }
th, td { padding: .4rem .7rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
th:first-child { text-align: left; } thead th { color: var(--soft); font-weight: 600; }
.listing { margin: .6rem 0; } .listing .name { text-align: left; }
caption { text-align: left; font-weight: 600; padding: .4rem .7rem; white-space: nowrap; }
.shares { width: 100%; } .shares td.amount, .shares th.amount { text-align: left; min-width: 9rem; }
.figures { display: flex; justify-content: space-between; gap: 1rem; }
.track { position: relative; height: 10px; margin: 3px 0; background: var(--panel); }
.bar { height: 100%; background: var(--bar); print-color-adjust: exact; }
.due { position: absolute; top: -3px; bottom: -3px; width: 2px; margin-left: -1px; background: var(--ink); print-color-adjust: exact; }
.matrix td, .matrix thead th + th { text-align: center; } .matrix td { border: 1px solid var(--line); min-width: 4.5rem;
  line-height: 1.25; print-color-adjust: exact; } .matrix small { display: block; }
article { padding: .8rem 0; border-bottom: 1px solid var(--line); break-inside: avoid; }
summary { cursor: pointer; color: var(--soft); } li { margin: .25rem 0; }
@media print { body { padding: 0; } .scroll { overflow: visible; } .scroll table { font-size: .75rem; }
  .scroll :is(th, td) { min-width: 0 !important; padding-inline: .4rem; white-space: normal; }
  .figures { flex-wrap: wrap; gap: 0 .4rem; } .scroll tr { break-inside: avoid; }
  /* Paper cannot scroll, so the rows of a wide table wrap, all at the same columns. */
  .scroll:has(tr > :nth-child(8)) tr { display: grid; grid-template-columns: repeat(7, minmax(0, 1fr)); overflow-wrap: anywhere; }
  .scroll:has(tr > :nth-child(8)) table { width: 100%; } }
`;
