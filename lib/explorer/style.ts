// It sets no colour of text or background, so it follows the theme around it.
export const ROOT_CLASS = "portgame-explorer";

const tint = (percent: number): string =>
  `color-mix(in srgb, currentColor ${percent}%, transparent)`;
const LINE = `1px solid ${tint(16)}`;
/** A share of the text's colour darkens a hue on a light page, and lightens it on a dark one. */
const OWN = "color-mix(in srgb, var(--own) 72%, currentColor)";
const ACCENT = "#2f86c9";

export const STYLE: string = `.${ROOT_CLASS} {
  container-type: inline-size; width: 100%; min-width: 0; line-height: 1.4; overflow-wrap: anywhere;
  font-variant-numeric: tabular-nums;
  & * { box-sizing: border-box }
  & [hidden] { display: none !important }
  & h2, & .tools select { font: 600 1.7em/1.2 Georgia, serif; margin: 0 auto 0 0; max-width: 100% }
  & h3 { font-size: 1em; font-weight: 600; margin: 1.4em 0 .4em }
  & small, & .note { font-size: .85em; font-weight: normal; opacity: .78 }
  & .note { margin: .4em 0 }
  & button, & select, & input[type=text] { font: inherit; color: inherit; background: none; border: 1px solid ${
  tint(30)
}; border-radius: 5px; padding: .15em .5em }
  & option { color: CanvasText; background: Canvas }
  & button { cursor: pointer; font-size: .9em }
  & button:hover { background: ${tint(8)} }
  & button:disabled { opacity: .5; cursor: default }
  & .tools, & .examples, & .changes, & .owner { display: flex; flex-wrap: wrap; gap: .4em .5em; align-items: center; margin: .5em 0 }
  & .examples button { border-radius: 1em; padding: .25em .8em; border-color: ${ACCENT} }
  & .examples [aria-pressed=true] { background: ${ACCENT}33 }
  & .changes { list-style: none; padding: .5em 0; min-height: 3.1em; font-size: .9em; border-bottom: ${LINE}; outline: 0 }
  & .changes li { background: ${ACCENT}22; border-radius: 5px; padding: .15em .2em .15em .6em }
  & .changes .none { background: none; padding-left: 0; opacity: .78 }
  & .changes button { border: 0; margin-left: .3em; text-decoration: underline }
  & .parts { display: grid; gap: 1em 2.2em; grid-template-columns: minmax(0, 1fr); align-items: start }
  & .controls { max-height: 36vh; overflow-y: auto; padding: 0 .5em .5em 2px; border-bottom: ${LINE} }
  & .controls > h3:first-child { margin-top: .4em }
  & details { border-top: ${LINE}; padding: .35em 0 }
  & summary { cursor: pointer; display: list-item }
  & details:has(.moved, :checked:not([value=""])) > summary b { color: ${ACCENT} }
  & label { font-weight: normal; margin: 0 .6em 0 0; font-size: .9em }
  & .control { display: grid; grid-template-columns: minmax(0, 1fr) 7.8em; gap: 0 .7em; align-items: center; margin: .35em 0; font-size: .92em }
  & .control small { text-align: right; align-self: end }
  & .control input { width: 100%; margin: 0; display: block; text-align: right; accent-color: ${ACCENT} }
  & .track { position: relative }
  & .track input { position: relative; touch-action: pan-y }
  & .track i { position: absolute; top: -3px; bottom: -3px; width: 2px; left: calc(7px + var(--at) * (100% - 16px)); background: ${
  tint(60)
} }
  & .moved > span { font-weight: 600 }
  & .moved input[type=text] { border-color: ${ACCENT} }
  & .owner select { max-width: 9em }
  & .fault { grid-column: 1 / -1; flex-basis: 100%; margin: .3em 0; padding-left: .6em; border-left: 4px solid #d55e00 }
  & .fault:empty { display: none }
  & .state { margin: .4em 0; font-weight: 600 }
  & .state.quiet { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
  & .results { position: relative }
  & .stale { opacity: .35; transition: opacity .1s .15s }
  & .totals { display: grid; gap: .6em; grid-template-columns: repeat(auto-fit, minmax(9.5em, 1fr)); margin-top: .8em }
  & .totals div { background: ${tint(5)}; border-radius: 8px; padding: .6em .8em }
  & .totals div > * { display: block }
  & .totals b { font-size: 1.7em; font-weight: 600; line-height: 1.2 }
  & .totals :is(span, em) { font-size: .88em; font-style: normal; min-height: 1.4em }
  & table { border-collapse: collapse; table-layout: auto; width: 100%; margin: 0; font-size: 1em }
  & tbody tr { background: none }
  & .portgame { overflow-x: auto; font-size: .9em }
  & .portgame table { margin-top: 1.4em !important }
  & .portgame :is(th, td) { padding: .15em .5em; overflow-wrap: normal; border-bottom: ${LINE} }
  & .terminals { table-layout: fixed }
  & .terminals :is(th, td) { text-align: left; vertical-align: top; padding: .35em .9em .45em 0; border-bottom: ${LINE} }
  & .terminals th { font-weight: 600 }
  & .terminals thead th:first-child { width: 17% }
  & .terminals thead small { display: block }
  & .terminals td > * { white-space: nowrap }
  & .terminals i { display: block; height: 7px; margin-top: 2px; border-radius: 0 2px 2px 0; background: ${OWN} }
  & .terminals .loss { background: repeating-linear-gradient(135deg, #d55e00 0 3px, transparent 3px 5px) }
  & .terminals .today { height: 3px; background: ${tint(45)} }
  & .gains :is(th, td) { padding: .1em .9em .1em 0; text-align: left; font-weight: normal }
  & .gains td:nth-child(2) { text-align: right; white-space: nowrap }
  & .gains td:last-child { width: 50% }
  & .bar { position: relative; height: 1.3em; background: linear-gradient(currentColor 0 0) center / 1px 100% no-repeat }
  & .bar i { position: absolute; top: 15%; height: 70%; background: #009e73 }
  & .bar i.pays { background: #d55e00 }
  & .curves { display: grid; gap: .8em .5em; grid-template-columns: repeat(auto-fill, minmax(165px, 1fr)) }
  & figure { margin: 0; display: flex; flex-direction: column; justify-content: space-between }
  & figcaption small { display: block }
  & .curves svg { display: block; width: 100%; height: auto; font-size: 10px; fill: currentColor }
  & .curves :is(path, polyline, circle) { fill: none; stroke: currentColor; stroke-width: 1.5 }
  & .curves polyline { stroke: ${OWN}; stroke-width: 2.5 }
  & .curves .today { stroke: ${tint(55)}; stroke-width: 1.2 }
  & .curves polyline.today { stroke-dasharray: 3 3 }
  & .curves .axis { stroke-width: .6 }
  @container (max-width: 480px) {
    & .terminals { font-size: .84em }
    & .terminals :is(th, td) { padding-right: .4em }
    & .terminals thead th { font-size: .85em; overflow-wrap: normal }
    & .terminals td small { display: block }
  }
  @container (min-width: 700px) {
    & .parts { grid-template-columns: minmax(17em, 1fr) minmax(0, 2.3fr) }
    & .controls { max-height: max(32em, 96vh); border: 0; position: sticky; top: 0 }
  }
}`;
