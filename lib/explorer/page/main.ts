// The page's entry point, which starts each explorer in the document.
import { harmlessJson } from "../../core/characters.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import type { NamedFields } from "../controls.ts";
import { fragmentOf, movesFrom, noMoves } from "../moves.ts";
import { ROOT_CLASS, STYLE } from "../style.ts";
import { element, faultLine } from "./elements.ts";
import { PortView } from "./port.ts";
import { serve, Solver } from "./solver.ts";
import { nameOf } from "../../view/labels.ts";

/** What an explorer carries as JSON. */
export interface Contents {
  ports: Scenario[];
  fields: NamedFields;
  /** Whether it may keep its state in the page's URL, which it may not in a notebook. */
  ownsAddress: boolean;
}

/** Where this module is, for the bundler. In a package it is JavaScript. */
export const ENTRY: string = import.meta.url;

/** Safari refuses more than ten changes of address a second. */
const MILLISECONDS_BETWEEN_ADDRESSES = 120;

const INTRODUCTION =
  "Change a rent, a capacity or an owner, and see the prices that the terminals " +
  "would then choose. Every figure is the model's, solved and checked in this page.";

function download(scenario: Scenario): void {
  const file = new Blob([`${harmlessJson({ version: 1, ...scenario }, 2)}\n`], {
    type: "application/json",
  });
  const link = element("a", { href: URL.createObjectURL(file), download: "scenario.json" });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Calls `write` at once if it can, and once more after a burst of calls. */
function throttled(write: () => void): () => void {
  let [last, timer] = [-Infinity, undefined as ReturnType<typeof setTimeout> | undefined];
  return function call(): void {
    clearTimeout(timer);
    const wait = last + MILLISECONDS_BETWEEN_ADDRESSES - performance.now();
    if (wait > 0) timer = setTimeout(call, wait);
    else [last] = [performance.now(), write()];
  };
}

function startOne(
  root: HTMLElement,
  { ports, fields, ownsAddress }: Contents,
  solver: Solver,
): void {
  const names = ports.map(nameOf);
  const choice = element(
    "select",
    { name: "port", ariaLabel: "Port" },
    ...names.map((name) => element("option", {}, name)),
  );
  const reset = element("button", { type: "button" }, "Reset");
  const keep = element("button", { type: "button" }, "Download the scenario");
  const [notice, stage] = [faultLine(), element("div")];
  let port: PortView | undefined;
  const writeAddress = throttled(() => {
    const fragment = fragmentOf(port!.moves);
    if (choice.selectedIndex > 0) fragment.set("port", String(choice.selectedIndex));
    history.replaceState(
      null,
      "",
      `${location.href.split("#")[0]}${fragment.size ? "#" : ""}${fragment}`,
    );
  });
  const open = (fragment: URLSearchParams): void => {
    const at = Number(fragment.get("port"));
    choice.selectedIndex = ports[at] ? at : 0;
    if (ports[at]) fragment.delete("port");
    port?.stop();
    let opening = true;
    port = new PortView(ports[choice.selectedIndex], fields, solver, () => {
      keep.disabled = !port!.scenario;
      if (ownsAddress && !opening) writeAddress();
    });
    const { moves, unread } = movesFrom(fragment, port.today, port.controls);
    notice.textContent = unread.length > 0
      ? `These parts of the address mean nothing here, and were left out: ${unread.join(", ")}`
      : "";
    port.moves = moves;
    stage.replaceChildren(port.root);
    port.update();
    opening = false;
  };
  const fromAddress = (): void =>
    open(new URLSearchParams(ownsAddress ? location.hash.slice(1) : ""));
  choice.onchange = () => {
    open(new URLSearchParams({ port: String(choice.selectedIndex) }));
    if (ownsAddress) writeAddress();
  };
  reset.onclick = () => {
    notice.textContent = "";
    port!.moves = noMoves();
    port!.update();
  };
  keep.onclick = () => download(port!.scenario!);
  if (ownsAddress) addEventListener("hashchange", fromAddress);
  // Otherwise a notebook would use the arrow keys to move between cells.
  root.setAttribute("data-lm-suppress-shortcuts", "true");
  root.addEventListener("keydown", (event) => event.stopPropagation());
  fromAddress();
  const title = ports.length > 1 ? choice : element("h2", {}, names[0]);
  root.replaceChildren(
    element("style", {}, STYLE),
    element("div", { className: "tools" }, title, reset, keep),
    element("p", { className: "note" }, INTRODUCTION),
    notice,
    stage,
  );
}

/** An explorer that has started no longer holds its JSON, so each starts once. */
export function start(): void {
  // The same script runs as the worker that solves.
  if (typeof document === "undefined") return serve();
  const script = document.currentScript?.textContent;
  for (
    const data of document.querySelectorAll(`.${ROOT_CLASS} > script[type="application/json"]`)
  ) {
    startOne(data.parentElement!, JSON.parse(data.textContent!), new Solver(script));
  }
}
