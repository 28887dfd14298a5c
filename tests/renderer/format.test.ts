import { expect, it } from "vitest";
import { inAppWords } from "../../renderer/flag-words.js";
import { commandLine, formatExact, formatUnit } from "../../renderer/format.js";
import { parseCrop, parseFactor, parseNumber } from "../../renderer/frame/setup-text.js";

it("chooses a prefix after rounding", () => {
  const written = [0, 0.0031, 999.6, 125e6].map((value) => formatUnit(value, "Hz"));
  expect(written).toEqual(["0 Hz", "3.1 mHz", "1 kHz", "125 MHz"]);
});

it("writes a setting so that it reads back the same, as a fraction where that is shorter", () => {
  const values = [0.25, 1 / 3, -2 / 7, Math.PI, 2 ** 50];
  const written = values.map(formatExact);
  expect(written).toEqual(["0.25", "1/3", "-2/7", "3.141592653589793", "1125899906842624"]);
  const read = written.map((text) => parseNumber(text, { type: "number", min: null, max: null }));
  expect(read).toEqual(values.map((value) => ({ value })));
  expect(parseFactor(formatExact(2 / 3))).toEqual({ value: 2 / 3 });
  for (const text of ["1/0", "1/3"]) {
    expect(parseNumber(text, { type: "integer", min: null, max: null })).toHaveProperty("problem");
  }
});

it("quotes a path for the bench's own shell", () => {
  expect(commandLine(["run", "--frames", "/a b/it's $x"], false)).toBe(
    String.raw`cornerbench run --frames '/a b/it'\''s $x'`,
  );
  expect(commandLine(["--frames", String.raw`C:\a b`], true)).toBe(String.raw`cornerbench --frames "C:\a b"`);
  expect(commandLine(['$(a) `b "c" &\nd'], true)).toBe('cornerbench "`$(a) ``b ""c"" &`nd"');
});

it("reads a crop as the command line writes it, and refuses an empty one", () => {
  expect(parseCrop("320x240+100+50")).toEqual({ value: { width: 320, height: 240, x: 100, y: 50 } });
  for (const text of ["0x240", "320", "320x240+1"]) expect(parseCrop(text)).toHaveProperty("problem");
});

it.each([
  ["Build it for this board, or check --board.", "Build it for this board, or check “Board”."],
  ["Pass --rate HZ, or try --crop 64x48+0+0.", "Use “Rate”, or try “Crop” 64x48+0+0."],
  ["Give --raw WxH, such as --raw 64x48, or rename it.", "Set “Raw size” to WxH, such as 64x48, or rename it."],
  ["Choose another --out.", "Choose another folder."],
  ["Try a slower --jtag-clock.", "Try a slower --jtag-clock. (That option is on the command line only.)"],
  [
    "Run cornerbench build --board ./a.yaml. Give --bitstream.",
    "Run cornerbench build --board ./a.yaml. Give “Bitstream”.",
  ],
  ['Run "sudo udevadm control --reload" again.', 'Run "sudo udevadm control --reload" again.'],
  ["/runs/--data/a--crop and --set.png are missing.", "/runs/--data/a--crop and --set.png are missing."],
])("names the app's controls for flags, and leaves commands and paths alone: %s", (message, worded) => {
  expect([inAppWords(message), inAppWords(worded)]).toEqual([worded, worded]);
});
