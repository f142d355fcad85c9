// One call of Plot, with a document, room for its labels, and the terminals' colours.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { inWords } from "../../core/words.ts";
import { escapeMarkup, harmless } from "../../core/characters.ts";
import { shorten } from "../../core/lines.ts";
import { labelsOf } from "../labels.ts";
import { type Drawing, roomFor, textsOf } from "./axes.ts";
import { coloursOf } from "./colours.ts";
import { CHARACTER_WIDTH, FONT_SIZE, type Key, type Panel } from "./figure.ts";
import { type MarkInsides, markWith } from "./marks.ts";
import { serializeContent } from "./serialize.ts";

export interface DrawnPanel extends Panel {
  legend: Key[];
  /** The axes' labels in a phrase. */
  description?: string;
}

const HEADING_HEIGHT = 20;
const SIDE = 9;

export function newDocument(): Plot.PlotOptions["document"] {
  return (parseHTML("<html></html>") as unknown as Plot.PlotOptions).document;
}

function draw(options: Plot.PlotOptions): Drawing {
  const document = newDocument();
  // Plot would put titles and legends in HTML around the SVG. The sheet draws them inside it.
  const scales = (["color", "symbol", "opacity"] as const)
    .flatMap((name) => options[name] ? [[name, { ...options[name], legend: false }]] : []);
  const words = { title: undefined, subtitle: undefined, caption: undefined };
  const bare = { ...options, ...Object.fromEntries(scales), ...words, figure: false, document };
  return Plot.plot(bare) as unknown as Drawing;
}

/** Plot would take a terminal called "red" for a colour, unless told to use the scale. */
function namesAsText(mark: Plot.Markish): Plot.Markish {
  const { channels = {} } = (mark ?? {}) as MarkInsides;
  const named = ["fill", "stroke"]
    .filter((name) => ["terminal", "player"].includes(channels[name]?.value as string))
    .map((name) => [name, { ...channels[name], scale: "color" }]);
  if (named.length === 0) return mark;
  return markWith(mark, { channels: { ...channels, ...Object.fromEntries(named) } });
}

function coloursFor(drawing: Drawing, options: Plot.PlotOptions, roster?: string[]): object {
  const { color = {}, marks = [] } = options;
  const scale = drawing.scale("color");
  if (!scale || color.range || color.scheme || color.interpolate) return color;
  if (scale.type === "linear") return { ...color, scheme: "viridis" };
  if (scale.type !== "ordinal") return color;
  const domain = Array.from(scale.domain ?? []);
  const names = domain.map(String);
  roster ??= marks.flatMap((mark) =>
    labelsOf((mark as { data?: unknown[] })?.data?.[0])?.roster ?? []
  );
  const known = names.some((name) => roster.includes(name)) ? roster : [];
  return { ...color, domain, range: coloursOf(names, known) };
}

function legendOf(drawing: Drawing, title?: string | null): Key[] {
  const scale = drawing.scale("color");
  if (!scale?.domain || scale.type === "identity") return [];
  const domain = Array.from(scale.domain);
  const key = (value: unknown, label: string): Key => ({ label, colour: scale.apply(value) });
  if (scale.type === "ordinal") return domain.map((value) => key(value, String(value)));
  const named = (text: string, at: number): string =>
    at === 0 && title ? `${title}: ${text}` : text;
  if (scale.type === "threshold") {
    return [
      { label: named(`below ${inWords(+domain[0])}`, 0), colour: [...scale.range ?? []][0] },
      ...domain.map((value) => key(value, `from ${inWords(+value)}`)),
    ];
  }
  // A continuous scale is shown by samples, since its ramp would need a canvas.
  const [low, high] = [+domain[0], +domain[domain.length - 1]];
  return [0, 0.25, 0.5, 0.75, 1].map((share) => low + share * (high - low))
    .map((value, at) => key(value, named(inWords(value, 3), at)));
}

export function drawPanel(
  given: Plot.PlotOptions,
  { heading, roster }: { heading?: string; roster?: string[] } = {},
): DrawnPanel {
  const marks = ((given.marks ?? []) as unknown[]).flat(10) as Plot.Markish[];
  const options = {
    ...given,
    width: (given.width ?? 640) - 2 * SIDE,
    marks: marks.map(namesAsText),
  };
  const first = draw(options);
  const drawing = draw({ ...roomFor(first, options), color: coloursFor(first, options, roster) });
  const [width, height] = [options.width + 2 * SIDE, Number(drawing.getAttribute("height"))];
  const top = heading ? HEADING_HEIGHT : 0;
  const room = Math.floor((width - 12) / (FONT_SIZE * CHARACTER_WIDTH));
  const style = escapeMarkup(drawing.getAttribute("style") ?? "");
  const markup = [
    heading &&
    `<text x="12" y="14" font-weight="bold">${
      escapeMarkup(shorten(harmless(heading), room))
    }</text>`,
    `<g text-anchor="middle" transform="translate(${SIDE},${top})"${style && ` style="${style}"`}>`,
    serializeContent(drawing),
    "</g>",
  ].filter(Boolean).join("\n");
  const axes = ["y", "x"].flatMap((name) => textsOf(drawing, `${name}-axis label`))
    .map((label) => label.replace(/[←↑→↓]/g, "").trim());
  const legend = given.color?.legend === false ? [] : legendOf(drawing, given.color?.label);
  return { markup, width, height: height + top, legend, description: axes.join(" by ") };
}
