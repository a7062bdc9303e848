import { expect, it } from "vitest";
import { readReference } from "./reference.js";
import { RENDERERS } from "./render.js";

it.each(Object.keys(RENDERERS))("shows control characters escaped in %s", (layout) => {
  const text = RENDERERS[layout]([{ title: "t", rows: [["instance"], ["\x1b[31mtwo\nlines"]], notes: [] }]);
  expect(text).not.toContain("\x1b");
  expect(text).toMatch(/x1b.*two.*nlines/);
});

it("reads a reference's thousands where they are plain, and refuses them where not", async () => {
  const bests = (...cells) =>
    readReference({ name: "r.csv", content: `file;best\n${cells.map((cell, at) => `i${at};${cell}\n`).join("")}` });
  expect((await bests("1,028.5", "1.028,5", "1 028,5", "28,107")).map(({ best }) => best)).toEqual([
    1028.5, 1028.5, 1028.5, 28.107,
  ]);
  await expect(bests("2.5", "1,028")).rejects.toThrow('row 3, column best: "1,028" could be read in two ways');
});
