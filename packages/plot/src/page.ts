import { render, type Shape, tag } from "./svg.js";

const METAS = '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">';

/** A whole HTML file. `style` is written as it is, so it must hold no user's text. */
export function writePage(title: string, style: string, body: Shape): string {
  const head = `<head>${METAS}${render(tag("title", {}, title))}<style>${style}</style></head>`;
  return `<!doctype html>\n<html lang="en">${head}${render(body)}</html>\n`;
}
