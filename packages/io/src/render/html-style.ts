/** The report's whole style sheet. Blue and orange stay apart for colour-blind readers, and no meaning rests on colour. */
export const STYLE = `
:root { color-scheme: light dark; --ink: #1b2330; --soft: #566070; --line: #d9dee6; --paper: #fff; --panel: #f4f6f9;
  --bar: #2f6fb0; --heat: 230 130 20; --yes: #1d7044; --no: #b3341f; --undecided: #8a6100; }
@media screen and (prefers-color-scheme: dark) { :root { --ink: #e7ebf1; --soft: #a5aebc; --line: #364050; --paper: #141922;
  --panel: #1d2430; --bar: #6aa9e4; --heat: 190 100 10; --yes: #62c992; --no: #f58f7c; --undecided: #e3b94f; } }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 62rem; padding: 2rem 1.25rem 4rem; background: var(--paper); color: var(--ink);
  font: 16px/1.55 system-ui, sans-serif; overflow-wrap: break-word; print-color-adjust: exact; }
header { border-left: 6px solid var(--tone); background: var(--panel); padding: 1rem 1.4rem; border-radius: 6px; }
.yes { --tone: var(--yes); } .no { --tone: var(--no); } .undecided { --tone: var(--undecided); }
h1 { font-size: 1.6rem; line-height: 1.25; margin: .2rem 0 .6rem; color: var(--tone); }
h2 { font-size: 1.2rem; margin: 2.4rem 0 .4rem; }
p, ul { margin: .5rem 0; } ul + ul { margin-top: -.25rem; } li { margin: .25rem 0; }
.soft { color: var(--soft); font-size: .92rem; } summary { cursor: pointer; color: var(--soft); }
.scroll { overflow-x: auto; margin: .6rem 0; grid-column: 1 / -1; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .92rem; }
th, td { padding: .4rem .7rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; } .name { text-align: left; }
thead th { color: var(--soft); font-weight: 600; white-space: normal; vertical-align: bottom; }
tfoot { color: var(--soft); } tfoot tr:first-child > * { border-top: 2px solid var(--line); }
caption { text-align: left; font-weight: 600; padding: .4rem .7rem; white-space: nowrap; }
table:has(.track) { width: 100%; } .figures { display: flex; justify-content: space-between; gap: 1rem; min-width: 8rem; }
.track { position: relative; height: 10px; margin: 3px 0; background: var(--panel); } .bar { height: 100%; background: var(--bar); }
.tick { position: absolute; top: -3px; bottom: -3px; width: 2px; margin-left: -1px; background: var(--ink); }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(10.5rem, 1fr)); gap: .8rem; margin: 1.2rem 0; }
.cards section { border: 1px solid var(--line); border-radius: 6px; padding: .6rem .9rem; break-inside: avoid; }
.cards h2 { margin: 0; font-size: 1.05rem; } .cards .long { grid-column: 1 / -1; break-inside: auto; }
.cards ul { list-style: none; padding: 0; margin: .3rem 0 0; columns: var(--name); } .cards li { margin: 0; break-inside: avoid; }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 22rem), 1fr)); gap: 1.4rem 2.4rem; }
figure { margin: 0; break-inside: avoid; } figcaption { font-weight: 600; margin-bottom: .2rem; }
.heatmap td, .heatmap thead th + th { text-align: center; } .heatmap small { display: block; }
.heatmap td { border: 1px solid var(--line); min-width: 4.5rem; line-height: 1.25; }
.row { display: grid; grid-template-columns: 4.5rem 1fr 4.5rem; gap: .5rem; font-size: .85rem; font-variant-numeric: tabular-nums; }
.row > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; } .row > span:last-child { text-align: right; }
.row:last-child { border-top: 1px solid var(--line); color: var(--soft); }
.marks { position: relative; } .marks i { position: absolute; }
.centre { left: 50%; top: 0; bottom: 0; width: 1px; background: var(--soft); }
.whisker { top: calc(50% - 2px); height: 4px; border-radius: 2px; background: var(--bar); opacity: .45; }
.dot { top: calc(50% - 5px); width: 10px; height: 10px; margin-left: -5px; border-radius: 50%; background: var(--bar); }
.stack { display: flex; gap: 1px; margin: 1px -5rem 1px 0; } .stack b { min-width: 0; overflow: hidden; color: #1b2330; font-weight: 400; text-align: center; }
.key { font-size: .85rem; } .key span { margin-right: .7rem; white-space: nowrap; } .key i { display: inline-block; width: .8em; height: .8em; margin-right: .3em; }
.v0 { background: #8fc1ec; } .v1 { background: #f3bd63; } .v2 { background: #7fd1b4; } .v3 { background: #e5b0cf; }
.v4 { background: #f0e981; } .v5 { background: #c3c8d0; } .v6 { background: #f09f7d; } .v7 { background: #b4aeea; }
figure:has(svg) { grid-column: 1 / -1; max-width: 38rem; } svg { font-size: 12px; fill: var(--soft); } circle { fill: var(--bar); }
path { fill: none; stroke: var(--soft); } polyline { fill: none; stroke: var(--bar); stroke-width: 2; } .chosen { fill: var(--ink); font-weight: 700; }
@media print { :root { color-scheme: light; --panel: #fff; --line: #bbb; } body { padding: 0; }
  .scroll { overflow: visible; } .scroll table { font-size: .75rem; } .scroll tr { break-inside: avoid; }
  .scroll :is(th, td) { min-width: 0 !important; padding-inline: .4rem; white-space: normal; } .figures { flex-wrap: wrap; gap: 0 .4rem; min-width: 0; }
  /* Paper cannot scroll, so the rows of a wide table wrap, all at the same columns. */
  .scroll:has(tr > :nth-child(8)) tr { display: grid; grid-template-columns: repeat(7, minmax(0, 1fr)); overflow-wrap: anywhere; }
  .scroll:has(tr > :nth-child(8)) table { width: 100%; }
  /* Unless the box is cleared, a handout's names are all that is printed. */
  #names-only, label, #names-only:checked ~ *, body:has(#names-only:checked) header :not(h1) { display: none; } }
`;
