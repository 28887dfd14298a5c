import { expect, it } from "vitest";
import { paintPiles } from "../../renderer/drawing/line-piles.js";

const [WIDTH, HEIGHT] = [8, 4];

function paint(lower: number[][], upper: number[][] = []) {
  const pile = (ends: number[][], colour: string) => ({
    colour,
    opacity: 0.5,
    lines: ends.map(([x, y, toX, toY]) => ({ from: { x, y }, to: { x: toX, y: toY } })),
  });
  const words = new Uint32Array(WIDTH * HEIGHT);
  paintPiles({ words, width: WIDTH, height: HEIGHT }, pile(lower, "#ff0000"), pile(upper, "#0000ff"));
  return words;
}

const rowsOf = (words: Uint32Array) =>
  Array.from(words, (word) => (word ? "#" : "."))
    .join("")
    .match(/.{8}/g);

it.each([
  ["level", [6, 1.5, 2, 1.5], ["........", "..####..", "........", "........"]],
  ["shallow", [0, 0, 8, 4], ["##......", "..##....", "....##..", "......##"]],
  ["rising", [0, 4, 8, 0], ["......##", "....##..", "..##....", "##......"]],
  ["upright", [3.5, -50, 3.5, 2.5], ["...#....", "...#....", "...#....", "........"]],
  ["far longer than the layer", [-1e6, 2.5, 1e6, 2.5], ["........", "........", "########", "........"]],
  ["beside the layer", [-9, 0, -1, 4], ["........", "........", "........", "........"]],
])("draws a line that is %s", (_, ends, rows) => {
  expect(rowsOf(paint([ends]))).toEqual(rows);
});

it("blends lines as if each were laid over the last", () => {
  const from = (x: number) => [x, 0.5, 3, 0.5];
  const bytes = new Uint8Array(paint([from(0), from(1)], [from(2)]).buffer);
  // Half red; three quarters red; then half blue over that, which leaves 3/8 red in 7/8.
  expect([...bytes.subarray(0, 16)]).toEqual([255, 0, 0, 128, 255, 0, 0, 191, 109, 0, 146, 223, 0, 0, 0, 0]);
});
