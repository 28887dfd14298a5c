import { expect, it } from "vitest";
import { captionOf } from "../../vision/figures.js";
import { numberedFrame } from "../../vision/wording.js";

it("gives a frame's name only where it is more than its number", () => {
  expect([numberedFrame(0, "0"), numberedFrame(0, "img1.png")]).toEqual(["0", "0 (img1.png)"]);
});

it("says that the number beside a label's class is its score", () => {
  const output = { kind: "labels" as const, classes: ["edges", "corners"] };
  expect(captionOf(output, { label: 1, score: -1505 })).toBe("corners, score -1505");
  expect(captionOf(output, { label: 1 })).toBe("corners");
});
