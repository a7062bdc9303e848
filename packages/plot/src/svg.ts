/** An element of SVG or HTML. Its text is as the user gave it, and is escaped by `render`. */
export interface Shape {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: readonly Child[];
}

export type Child = Shape | string | false | undefined | readonly Child[];
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A picture that is as high as it needs to be. */
export interface Block {
  readonly picture: Shape;
  readonly height: number;
}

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

/** The only way that text gets into a picture or a report. */
export function render(child: Child): string {
  if (!child) return "";
  if (typeof child === "string") return escaped(child);
  if (!("name" in child)) return child.map(render).join("");
  let text = `<${child.name}`;
  for (const [key, value] of Object.entries(child.attributes)) {
    if (value !== undefined)
      text += ` ${key}="${typeof value === "number" ? round(value) : key === "d" ? value : escaped(value)}"`;
  }
  return `${text}>${render(child.children)}</${child.name}>`;
}

export function tag(name: string, attributes: Attributes = {}, ...children: Child[]): Shape {
  return { name, attributes, children };
}

/** Ink is `currentColor`, so a picture suits a light or a dark page. */
export function svg({ width, height }: Size, description: string, ...children: Child[]): Shape {
  const frame = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${round(width)} ${round(height)}` };
  const font = { "font-family": "system-ui, Helvetica, Arial, sans-serif", "font-size": 11 };
  return tag("svg", { ...frame, ...font, role: "img", "aria-label": description }, children);
}

export function label(x: number, y: number, text: string, anchor = "start", more: Attributes = {}): Shape {
  return tag("text", { x, y, fill: "currentColor", "text-anchor": anchor, ...more }, text);
}

/** For a label that stays readable over lines, where the colour of the ground is known. */
export const haloOf = (paper: string | undefined): Attributes =>
  paper === undefined ? {} : { stroke: paper, "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };

export function stroke(d: string, colour: string, width: number, more: Attributes = {}): Shape | false {
  return d !== "" && tag("path", { d, fill: "none", stroke: colour, "stroke-width": width, ...more });
}

export function fill(d: string, colour: string, more: Attributes = {}): Shape | false {
  return d !== "" && tag("path", { d, fill: colour, ...more });
}

/** About, at the pictures' size of type. */
export const PIXELS_PER_CHARACTER = 6.4;

export const shortened = (text: string, most: number): string =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;

// Okabe and Ito's colours for colour-blind readers, with an olive and a violet in place of their yellow and black.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#999933", "#8877dd"];

export const colourOf = (index: number): string => COLOURS[index % COLOURS.length];
