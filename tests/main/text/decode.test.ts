import { truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../main/errors.js";
import { decodeText, readText } from "../../../main/text/decode.js";
import { readLines } from "../../../main/text/lines.js";
import { scratchFolder } from "../../support/scratch.js";

const TEXT = "# Größe in µm\n1.5 2\n\n3 4\n";
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");

it("reads a long file's last characters, though they are not ASCII and no line end follows", async () => {
  const lines = [];
  for await (const batch of readLines(join(scratchFolder({ log: "1 A\n2 µ" }), "log"))) lines.push(...batch);
  expect(lines).toEqual(["1 A", "2 µ"]);
});

describe("decodeText", () => {
  it.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16 LE with a mark", utf16(`\ufeff${TEXT}`)],
    ["UTF-16 BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
    ["UTF-16 LE with no mark", utf16(TEXT)],
    ["UTF-16 BE with no mark", utf16(TEXT).swap16()],
    ["Latin-1", Buffer.from(TEXT, "latin1")],
    ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
    ["CRLF converted twice", Buffer.from(TEXT.replaceAll("\n", "\r\r\n"))],
    ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
    ["a closing Ctrl-Z", Buffer.from(`${TEXT}\x1a`)],
  ])("reads %s as the clean text", (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

  it("reads the dash and the euro sign of Windows-1252", () => {
    expect(decodeText(Uint8Array.of(0x96, 0x31, 0x80))).toBe("–1€");
  });

  it("reads no bytes as no text", () => expect(decodeText(new Uint8Array())).toBe(""));
});

describe("readText", () => {
  it("names a file that is missing, a folder, binary or huge", async () => {
    const folder = scratchFolder({ binary: Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0, 0, 0), huge: "" });
    truncateSync(join(folder, "huge"), 2 ** 28 + 1);
    await expect(readText(join(folder, "absent"))).rejects.toThrow(/absent does not exist/);
    await expect(readText(folder)).rejects.toThrow(InputError);
    await expect(readText(join(folder, "binary"))).rejects.toThrow(/binary is not plain text/);
    await expect(readText(join(folder, "huge"))).rejects.toThrow(/larger than 256 MiB/);
  });
});
