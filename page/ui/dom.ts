// Text from files reaches the page only through these, and so only as text.
import type { Table } from "./protocol";

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`the page has no ${id}`);
}

export function part(id: string): HTMLElement {
  return byId(id, HTMLElement);
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...content: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...content);
  return element;
}

export function list(lines: string[]): HTMLElement {
  return make("ul", ...lines.map((line) => make("li", line)));
}

/** A headed list, or nothing if there are no lines. */
export function notice(heading: string, lines: string[]): HTMLElement[] {
  if (lines.length === 0) return [];
  const box = make("div", make("h3", heading), list(lines));
  box.className = "notice";
  return [box];
}

export function table({ headings, rows }: Table): HTMLElement {
  const head = make("tr", ...headings.map((text) => make(text ? "th" : "td", text)));
  const body = rows.map((row) => make("tr", ...row.map((text, k) => make(k ? "td" : "th", text))));
  const frame = make("div", make("table", make("thead", head), make("tbody", ...body)));
  frame.className = "scroll";
  frame.tabIndex = 0;
  return frame;
}

export function button(text: string, label: string, onClick: () => void): HTMLButtonElement {
  const element = make("button", text);
  element.type = "button";
  element.className = "small";
  element.ariaLabel = label;
  element.onclick = onClick;
  return element;
}
