/** Markup whose text is escaped already. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Child = Markup | string | false | undefined | readonly Child[];
export type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface Size {
  readonly width: number;
  readonly height: number;
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** XML has no way to write most control characters, so they become spaces. */
const escaped = (text: string): string =>
  text.replace(/[&<>"'\p{Cc}\ufffe\uffff]/gu, (found) => ENTITIES[found] ?? " ");

export const round = (value: number): number => Math.round(value * 100) / 100;

function render(child: Child): string {
  if (!child) return "";
  if (typeof child === "string") return escaped(child);
  return child instanceof Markup ? child.text : child.map(render).join("");
}

/** The only way that text gets into a picture or a report. */
export function tag(name: string, attributes: Attributes = {}, ...children: Child[]): Markup {
  let text = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined)
      text += ` ${key}="${typeof value === "number" ? round(value) : key === "d" ? value : escaped(value)}"`;
  }
  return new Markup(`${text}>${render(children)}</${name}>`);
}

/** Ink is `currentColor`, so a picture suits a light or a dark page. */
export function svg({ width, height }: Size, description: string, ...children: Child[]): Markup {
  const frame = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${round(width)} ${round(height)}` };
  const font = { "font-family": "system-ui, Helvetica, Arial, sans-serif", "font-size": 11 };
  return tag("svg", { ...frame, ...font, role: "img", "aria-label": description }, children);
}

export function label(x: number, y: number, text: string, anchor = "start", more: Attributes = {}): Markup {
  return tag("text", { x, y, fill: "currentColor", "text-anchor": anchor, ...more }, text);
}

export function stroke(d: string, colour: string, width: number, more: Attributes = {}): Markup | false {
  return d !== "" && tag("path", { d, fill: "none", stroke: colour, "stroke-width": width, ...more });
}

export function fill(d: string, colour: string, more: Attributes = {}): Markup | false {
  return d !== "" && tag("path", { d, fill: colour, ...more });
}

export const shortened = (text: string, most: number): string =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;

// Okabe and Ito's colours for colour-blind readers, with an olive and a violet in place of their yellow and black.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#999933", "#8877dd"];

export const colourOf = (index: number): string => COLOURS[index % COLOURS.length];
