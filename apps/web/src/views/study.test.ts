import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { sarp } from "@sarp/testkit";
import { expect, it } from "vitest";
import {
  download,
  drop,
  eventually,
  fact,
  fill,
  folder,
  idle,
  open,
  page,
  press,
  rowsOf,
  textOf,
} from "../../test/page.js";

// Two days, a bad row, and neither parcels nor cars.
const LOG = `x1,y1,x2,y2,time
100,200,104,203,2026-03-02 09:00
105,205,101,202,2026-03-02 11:00
102,206,106,201,2026-03-03 13:00
103,201,,,2026-03-03 14:00
`;

it("answers a log in one press, first and within a phone's width, and can be stopped", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open();
  await page.evaluate(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
  await drop("log.csv", LOG);
  await page.getByText("Settings of the study").click();
  await fill("Parcels offered", "0 6");
  await fill("Draws of each", 1);
  await press("Run the study");
  expect(await textOf(".answer")).toMatch(/^Carrying a parcel costs about .* of 6 offered/);
  await page.locator(".timeline").waitFor();
  await idle();

  // The control: no parcels gain nothing. The day on the map is the one that the answer speaks of.
  const rows = await rowsOf(".by-volume");
  expect([rows["Gain, $"][0], `${rows["Parcels carried"][1]} of 6`]).toEqual(["0", await fact("Parcels")]);
  const [answer, map] = await Promise.all([".answer", ".map"].map((part) => page.locator(part).boundingBox()));
  expect(answer.y).toBeLessThan(map.y);
  const report = String(await download("Download the report"));
  const [, command] = /of 6 offered.*<code>sarp (.*)<\/code>/s.exec(report);
  writeFileSync(join(folder, "log.csv"), LOG);
  const [shown, repeated] = [await download("Figures, JSON"), sarp(folder, `${command} --threads 1 --json`).stdout].map(
    (text) => JSON.parse(text),
  );
  const { answer: sentences, volumes, withoutForesight } = repeated;
  expect(shown).toMatchObject({ answer: sentences, volumes, withoutForesight });
  expect(Number.parseInt(rows["Gain without foresight, $"][1], 10)).toBe(Math.round(withoutForesight.gain.mean));
  const overflowing = () =>
    [document.documentElement, ...document.querySelectorAll("button")]
      .filter((part) => part.scrollWidth > part.clientWidth || (part.type && part.scrollHeight > part.clientHeight))
      .map((part) => part.textContent.slice(0, 40));
  await eventually(() => page.evaluate(overflowing)).toEqual([]);

  await fill("Draws of each", 1000);
  expect(await textOf(".study")).toContain("The settings have changed since this answer");
  await press("Run it again");
  await press("Stop the study");
  expect(await textOf(".study:has(.answer)")).toMatch(/stopped/);

  await page.goto("about:blank");
  await page.setContent(report);
  expect(String(await page.pdf({ format: "A4" })).match(/\/Type \/Page\b/g)).toHaveLength(1);
});
