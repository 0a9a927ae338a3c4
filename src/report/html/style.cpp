#include "report/html/parts.hpp"

namespace flexlot::html {
namespace {

// Colour only repeats what a word, a shape or a position has said.
constexpr std::string_view kStyleSheet = R"css(
:root { color-scheme: light; --ink: #1b2733; --soft: #52606d; --rule: #d5dbe1; --navy: #1f3a5f;
  --bar: #8fb0d4; --new: #b44a00; --late: #a3200d; print-color-adjust: exact; }
* { box-sizing: border-box; }
body { max-width: 66rem; margin: 0 auto; padding: 1.5rem 1rem; color: var(--ink); background: #fff;
  font: 16px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, Carlito, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 2.4rem 0 .7rem; font-size: 1.25rem; color: var(--navy); break-after: avoid; }
header p { margin: .2rem 0 .5rem; color: var(--soft); }
nav a { margin-right: .8rem; color: var(--navy); white-space: nowrap; }
p { max-width: 50rem; }
footer { margin-top: 2.5rem; }
footer, .note, .legend, .axis { color: var(--soft); font-size: .875rem; }
:focus-visible { outline: 2px solid var(--navy); outline-offset: 1px; }
mark { padding: 0 .3em; border: 1px solid; border-radius: 3px; background: #fff; color: var(--new);
  font-size: .8em; font-weight: 600; white-space: nowrap; }

ul { margin: .4rem 0; padding-left: 1.2rem; }
li + li { margin-top: .3rem; }
#assumptions { margin-top: 1.2rem; padding: .6rem 1rem .3rem; border-left: 4px solid var(--new); background: #fdf6ee; }
#assumptions h2, #assumptions p { margin: 0; }
#decision h2 { margin-top: 1.4rem; }
dl { margin: 0; padding: .3rem 1rem; border-left: 4px solid var(--navy); background: #f2f6fa; }
dl div { display: grid; grid-template-columns: 9.5rem 1fr; padding: .5rem 0; }
dl div + div { border-top: 1px solid var(--rule); }
dt { font-weight: 600; color: var(--navy); }
dd { margin: 0; }
dd bdi { display: inline-block; }

.scroll { margin: .5rem 0 1rem; overflow-x: auto; }
table { border-collapse: separate; border-spacing: 0; font-size: .875rem; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .6rem; border-bottom: 1px solid var(--rule); text-align: right;
  white-space: nowrap; overflow-wrap: normal; }
thead th { color: var(--soft); border-bottom-color: var(--soft); }
tr > :first-child { position: sticky; left: 0; background: #fff; text-align: left; padding-left: 0; }
tbody th { font-weight: 400; }
tr > :first-child bdi { display: inline-block; max-width: min(16rem, 30vw); overflow: hidden;
  text-overflow: ellipsis; vertical-align: bottom; }
.sum > * { font-weight: 600; }
.words, #frontier thead th:last-child, #lost thead th:last-child { min-width: 16rem; text-align: left; white-space: normal; }
td.is-full { background: #dbe7f4; }
.is-late { color: var(--late); }
td.is-late { background: #fbe3de; }
.is-low { color: var(--new); }
td.is-low { background: #fdf0e2; }
td.is-firm { background: #e9ecef; }
td.is-late, td.is-low, td.is-firm { white-space: normal; }
.more table { width: auto; }
.more thead th + th { width: auto; }
.more th, .more td { padding-inline: .6rem; }
.share { width: 7rem; height: .7rem; fill: var(--navy); background: #eef2f6; }
.percent { display: inline-block; width: 2.8em; }
.letter { display: inline-block; width: 1.3em; border: 1px solid; border-radius: 3px;
  text-align: center; font-weight: 600; color: var(--new); }

.strip { display: grid; grid-template: "who bars" "remark bars" / 24% 76%; align-items: center;
  line-height: 1.25; padding: .25rem 0; border-top: 1px solid var(--rule); break-inside: avoid; }
.axis { border: 0; break-after: avoid; }
.who { grid-area: who; }
.ends { grid-area: bars; display: flex; justify-content: space-between; }
.strip svg { grid-area: bars; width: 100%; height: 2rem; overflow: visible; }
.remark { grid-area: remark; padding-left: .95rem; font-size: .8rem; font-weight: 400; color: var(--soft); }
summary { cursor: pointer; list-style: none; }
summary::-webkit-details-marker { display: none; }
summary:hover { background: #f2f6fa; }
summary .who::before { content: ""; display: inline-block; margin-right: .45em; border: .32em solid transparent;
  border-left: .5em solid var(--soft); border-right: 0; }
[open] > summary { font-weight: 600; break-after: avoid; }
[open] > summary .who::before { transform: rotate(90deg); }
details table { width: 100%; }
details thead th + th { width: calc(76% / var(--periods)); }
details th, details td { padding-inline: .35rem; }
.load { fill: var(--bar); }
.full { fill: var(--navy); }
.late { fill: var(--late); }
.closed, .zero, .safety, .limit, .lost { fill: none; stroke: var(--soft); vector-effect: non-scaling-stroke; }
.safety { stroke: var(--new); stroke-width: 1.5; stroke-dasharray: 5 3; }
.limit { stroke: var(--navy); stroke-width: 2; }
.lost { stroke: var(--late); stroke-width: 1.5; }
.overtime { fill: var(--new); }
#stock svg:has(.safety, .limit) { height: 2.8rem; margin-block: .3rem; }
.frozen { fill: #e3e7eb; }
.firm { fill: var(--ink); }

figure { margin: 1rem 0 0; }
figure text { font-size: 13px; fill: var(--ink); dominant-baseline: central; }
figure .side { fill: var(--soft); font-weight: 600; }
.legend span { display: inline-block; margin: 0 1.2rem .4rem 0; }
.graph { max-width: 52rem; }
.graph circle, .graph rect { fill: var(--navy); }
.graph line { stroke: #7b8794; stroke-width: 1.2; }
.graph .idle { stroke-dasharray: 1 4; stroke-linecap: round; }
.graph .new { stroke: var(--new); stroke-width: 2.5; stroke-dasharray: 8 3; }
.gains text { font-weight: 700; }
.gains circle { fill: var(--new); }
.bundle text { font-style: italic; fill: var(--soft); }
.graph svg:has(.gains:hover, .gains:focus) g:not(:hover, :focus) line { opacity: .15; }
.gains:focus { outline: 0; }
.gains:focus text { text-decoration: underline; }

.chart { padding-left: 5.5rem; max-width: 56rem; break-inside: avoid; }
.chart > svg { overflow: visible; }
.grid { stroke: var(--rule); }
.curve { stroke: var(--navy); stroke-width: 2; stroke-linecap: square; }
.bound { stroke: var(--bar); stroke-width: 4; }
.point { fill: var(--navy); }
.shown { fill: none; stroke: var(--navy); stroke-width: 2; }
.milestone { stroke: var(--soft); stroke-dasharray: 3 3; }
.design path { fill: none; stroke: var(--new); }
.design rect { fill: #fff; stroke: var(--new); }
.design text { fill: var(--new); font-weight: 700; font-size: 12px; }
.spread { max-width: 56rem; padding-inline: 1.8rem; break-inside: avoid; }
.spread > svg { overflow: visible; }
.spread .legend svg { vertical-align: middle; }
.spread circle { fill: #4a7db3; fill-opacity: .45; }
.spread .side { paint-order: stroke; stroke: #fff; stroke-width: 4; }
.mean { stroke: var(--ink); stroke-width: 3; }
.tail { fill: #fff; stroke: var(--new); stroke-width: 2; }
:is(#comparison, #services) tr > :nth-child(3) { min-width: 8rem; text-align: left; }

@media screen and (max-width: 40rem) {
  dl div { display: block; }
  .strip { grid-template: "who remark" "bars bars" / 1fr auto; row-gap: .2rem; }
  figure text { font-size: 11.5px; }
  .chart { padding-left: 4.2rem; }
  .share { display: none; }
  th, td { padding-inline: .35rem; }
  thead th { white-space: normal; }
  #services tbody th { min-width: 5.5rem; white-space: normal; }
  #links tbody th { min-width: 9rem; white-space: normal; }
}
@page { margin: 14mm; }
@media print {
  html { font-size: 12px; }
  body { max-width: none; padding: 0; font-size: 1rem; }
  nav, summary .who::before { display: none; }
  .scroll { overflow: visible; break-inside: avoid; }
  tr > :first-child { position: static; }
  details table { font-size: .75rem; }
  details th, details td { white-space: normal; }
  #schedule details::details-content { content-visibility: visible; }
}
)css";

constexpr std::string_view kOrderStyleSheet = R"css(
.turn { display: grid; grid-template-columns: 24% 76%; padding: .15rem 0; font-size: .8rem; line-height: 1.3;
  break-inside: avoid; }
.turn > bdi { grid-row: span 2; padding: .15rem .6rem 0 0; text-align: right; }
.turn p { grid-column: 2; max-width: none; margin: .15rem 0 .1rem; color: var(--soft); }
.turn p bdi { color: var(--ink); font-weight: 600; }
.track { grid-column: 2; position: relative; height: 1.3rem; }
.track:empty { display: none; }
.track > * { position: absolute; top: 0; height: 100%; font-style: normal; }
.ticks { break-after: avoid; color: var(--soft); }
.ticks i { padding-left: .25em; border-left: 1px solid var(--soft); white-space: nowrap; }
#order .legend i { display: inline-block; position: relative; width: 1.7rem; height: .95rem; vertical-align: -.15rem; }
.open { border: 1px solid #9aa5b1; }
.makes, .goes-on { overflow: hidden; min-width: 1px; background: var(--bar); line-height: 1.3rem;
  text-indent: .3em; text-overflow: ellipsis; white-space: nowrap; }
.goes-on { text-indent: 1em; }
.goes-on::before { content: ""; position: absolute; inset: 15% auto 15% 0; width: .5rem; background: var(--navy);
  clip-path: polygon(0 0, 100% 50%, 0 100%); }
.sets-up { z-index: 1; min-width: 2px; background: var(--navy); }
.changes { z-index: 1; min-width: 2px; background: repeating-linear-gradient(135deg, var(--new) 0 2px, #fbd9bd 2px 4px); }
.bare::after { content: ""; position: absolute; z-index: 2; top: calc(50% - .3rem); right: -.3rem; width: .6rem; height: .6rem;
  box-sizing: border-box; border: 1.5px solid var(--navy); background: #fff; transform: rotate(45deg); }
.over { z-index: 2; border-left: 2px solid var(--late); box-shadow: 0 3px var(--late); }
#order .legend .bare { width: .9rem; margin-right: .4rem; }
#order path.hours { fill: #eef2f6; }
#order path.setups { fill: var(--navy); }
#order path.changeovers { fill: var(--new); }
#order details { padding-bottom: .1rem; }
@media screen and (max-width: 40rem) {
  .turn { grid-template-columns: 16% 84%; }
}
)css";

}  // namespace

std::string_view style_sheet() { return kStyleSheet; }

std::string_view order_style_sheet() { return kOrderStyleSheet; }

}  // namespace flexlot::html
