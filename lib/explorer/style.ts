// It sets no colour of text or background, so it follows the theme around it.
export const ROOT_CLASS = "portgame-explorer";

const LINE = "1px solid color-mix(in srgb, currentColor 30%, transparent)";

export const STYLE: string = `.${ROOT_CLASS} {
  container-type: inline-size; width: 100%; min-width: 0; line-height: 1.35; overflow-wrap: anywhere;
  & * { box-sizing: border-box }
  & [hidden] { display: none !important }
  & .tools { display: flex; flex-wrap: wrap; gap: .5em; align-items: center; margin: .4em 0 }
  & .tools > :first-child { margin-right: auto; font-size: 1.15em; max-width: 100% }
  & .parts { display: grid; gap: 1em; grid-template-columns: minmax(0, 1fr) }
  & .controls { max-height: 42vh; overflow-y: auto; padding-right: .4em; border-bottom: ${LINE} }
  & fieldset { border: ${LINE}; border-radius: 4px; margin: 0 0 .6em; padding: .2em .6em .5em; min-width: 0 }
  & legend { font-size: 1em; font-weight: bold; width: auto; margin: 0; border: 0; color: inherit }
  & label { font-weight: normal; margin: 0; font-size: .9em }
  & .control { display: grid; grid-template-columns: minmax(0, 1fr) 7.6em; gap: 0 .6em; align-items: end; margin-top: .3em }
  & .control input { width: 100%; margin: 0; display: block }
  & .moved label { font-weight: bold }
  & .owner { display: flex; flex-wrap: wrap; gap: .3em 1em; align-items: center; margin-top: .5em }
  & .owner select { max-width: 9em }
  & button, & select, & input[type=number] { font: inherit; color: inherit; background: none; border: ${LINE}; border-radius: 3px; padding: .15em .4em }
  & option { color: CanvasText; background: Canvas }
  & button { cursor: pointer }
  & button:disabled { opacity: .5; cursor: default }
  & .fault { grid-column: 1 / -1; flex-basis: 100%; margin: .3em 0; padding-left: .6em; border-left: 4px solid #d55e00 }
  & .fault:empty { display: none }
  & .state { margin: 0; font-weight: bold }
  & .state.quiet { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
  & .results { position: relative }
  & .stale { opacity: .35 }
  & .portgame { overflow-x: auto }
  & table { border-collapse: collapse; table-layout: auto }
  & .portgame :is(th, td) { padding: .15em .5em; overflow-wrap: normal }
  & .portgame thead { border-bottom: ${LINE} }
  & .board p { margin: .7em 0 .2em }
  & .gains { width: 100%; margin: 0; font-variant-numeric: tabular-nums }
  & .gains tr { background: none }
  & .gains :is(th, td) { padding: .1em .5em; text-align: left; font-weight: normal }
  & .gains td:nth-child(2) { text-align: right; white-space: nowrap }
  & .gains td:last-child { width: 50% }
  & .bar { position: relative; height: 1.1em; background: linear-gradient(currentColor 0 0) center / 1px 100% no-repeat }
  & .bar i { position: absolute; top: 15%; height: 70%; background: #009e73 }
  & .bar i.pays { background: #d55e00 }
  & .curves { display: grid; gap: .5em; grid-template-columns: repeat(auto-fill, minmax(150px, 1fr)) }
  & figure { margin: 0; display: flex; flex-direction: column; justify-content: space-between }
  & .curves svg { display: block; width: 100%; height: auto; font-size: 11px; fill: currentColor }
  & .curves :is(path, polyline, circle) { fill: none; stroke: currentColor; stroke-width: 1.5 }
  & .curves polyline { stroke-width: 2.5 }
  & .curves .axis { stroke-width: .6 }
  @container (min-width: 700px) {
    & .parts { grid-template-columns: minmax(17em, 1fr) minmax(0, 2fr) }
    & .controls { max-height: max(32em, 86vh); border: 0 }
  }
}`;
