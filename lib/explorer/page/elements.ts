// The types of a browser. A package may not be published with `reference lib="dom"`.
/// <reference types="@types/web" />

/** An element. Its children go in as text or as nodes, and never as markup. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/** The place beside a control for what is wrong with it. */
export function faultLine(): HTMLElement {
  return element("p", { className: "fault", role: "alert" });
}
