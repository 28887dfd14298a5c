import axe from "axe-core";
import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";

const SETTLING_MS = 60_000;

/** The text of a part of the page, on one line, once the page has caught up. */
export function expectText(part: Locator): ReturnType<typeof expect.poll<string>> {
  return expect.poll(async () => (await part.allInnerTexts()).join(" ").replace(/\s+/g, " "), { timeout: SETTLING_MS });
}

export async function expectFrame(timeline: Locator, index: number): Promise<void> {
  await expect.poll(() => timeline.getAttribute("aria-valuenow"), { timeout: SETTLING_MS }).toBe(String(index));
}

export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  const { violations } = (await page.evaluate("axe.run()")) as axe.AxeResults;
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

/** No bar or panel is narrower than what it holds, and the page itself does not scroll. */
export async function expectNothingCutOff(page: Page): Promise<void> {
  const overfull = await page.$$eval(
    "html, header, footer, aside, .panel-scroll, .toolbar, .section-head, .pane-head, .timeline, .boards, .board-card, .sessions, .rail-head, .time-bar, .comparison-body, .session-form, .design-body, .values td, .record-columns span",
    (parts) =>
      parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.className || part.tagName),
  );
  expect(overfull).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
}

/** How many of a canvas's pixels are close to a colour, within this share of its width from the left. */
function pixelsOf(canvas: Locator, rgb: readonly number[], share: number): Promise<number> {
  return canvas.evaluate(
    (source: HTMLCanvasElement, { wanted, part }) => {
      const copy = new OffscreenCanvas(source.width, source.height).getContext("2d")!;
      copy.drawImage(source, 0, 0);
      const { data } = copy.getImageData(0, 0, source.width * part, source.height);
      let count = 0;
      for (let i = 0; i < data.length; i += 4)
        if (wanted.every((value, c) => Math.abs(data[i + c] - value) < 40)) count++;
      return count;
    },
    { wanted: rgb, part: share },
  );
}

export function expectPixels(
  canvas: Locator,
  rgb: readonly number[],
  share = 1,
): ReturnType<typeof expect.poll<number>> {
  return expect.poll(() => pixelsOf(canvas, rgb, share), { timeout: SETTLING_MS });
}

export const HARDWARE = [255, 178, 36];
export const MODEL = [92, 184, 245];
export const FAULT = [255, 79, 121];
