import type { Child, Shape } from "@sarp/plot";

/** Paints the little of SVG that `@sarp/plot` uses for maps and timelines. */
export function paint(context: CanvasRenderingContext2D, child: Child, ink: string): void {
  if (!child || typeof child === "string") return;
  if (!("name" in child)) for (const inner of child) paint(context, inner, ink);
  else if (child.name === "g" || child.name === "svg") paintGroup(context, child, ink);
  else if (child.name !== "title") paintMark(context, child, ink);
}

function paintGroup(context: CanvasRenderingContext2D, { attributes, children }: Shape, ink: string): void {
  context.save();
  const [x, y] = String(attributes.transform).match(/-?[\d.]+/g) ?? [0, 0];
  context.translate(Number(x), Number(y));
  context.globalAlpha *= Number(attributes.opacity ?? 1);
  if (attributes["stroke-linecap"] === "round") [context.lineCap, context.lineJoin] = ["round", "round"];
  paint(context, children, ink);
  context.restore();
}

function paintMark(context: CanvasRenderingContext2D, { name, attributes, children }: Shape, ink: string): void {
  const number = (key: string, otherwise = 0): number => Number(attributes[key] ?? otherwise);
  const { globalAlpha, lineCap } = context;
  /** Readies the brush, and says whether there is anything to paint with it. */
  const takes = (brush: "fill" | "stroke"): boolean => {
    const colour = String(attributes[brush] ?? "none");
    if (colour === "none") return false;
    context[`${brush}Style`] = colour === "currentColor" ? ink : colour;
    context.globalAlpha = globalAlpha * number("opacity", 1) * number(`${brush}-opacity`, 1);
    if (brush === "stroke") {
      context.lineWidth = number("stroke-width", 1);
      context.lineCap = (attributes["stroke-linecap"] as CanvasLineCap | undefined) ?? lineCap;
      context.setLineDash(attributes["stroke-dasharray"]?.toString().split(" ").map(Number) ?? []);
    }
    return true;
  };
  if (name === "path") {
    const path = new Path2D(String(attributes.d));
    if (takes("fill")) context.fill(path);
    if (takes("stroke")) context.stroke(path);
  } else if (name === "rect") {
    if (takes("fill")) context.fillRect(number("x"), number("y"), number("width"), number("height"));
  } else {
    const [text, anchor] = [children.join(""), attributes["text-anchor"]];
    context.font = `${attributes["font-style"] ?? ""} ${number("font-weight", 400)} ${number("font-size", 11)}px system-ui, sans-serif`;
    context.textAlign = anchor === "middle" ? "center" : (anchor as CanvasTextAlign);
    context.lineJoin = "round";
    if (takes("stroke")) context.strokeText(text, number("x"), number("y"));
    if (takes("fill")) context.fillText(text, number("x"), number("y"));
  }
  [context.globalAlpha, context.lineCap] = [globalAlpha, lineCap];
}
