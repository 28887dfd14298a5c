import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { encodePng } from "../../main/frames/png.js";
import { blocksImage } from "../../vision/test-images.js";
import { describeWith } from "../support/describe-with.js";
import { scratchFolder } from "../support/scratch.js";
import { expectNothingCutOff, expectText } from "./checks.js";
import { AppWindow, launchChromium, recordSession, serve, type Server } from "./served-app.js";

const SMALL_WINDOW = { width: 1024, height: 700 };

// One sitting at the bench: each test goes on from where the one before it left the window.
describeWith(["chromium"], "a newcomer's own frames, in a small window", () => {
  let browser: Browser;
  let server: Server;
  let app: AppWindow;
  let home: string;
  let files: string;
  const box = (name: string) => app.page.getByRole("textbox", { name, exact: true });
  const expectFocus = () => expectText(app.page.locator(":focus"));

  beforeAll(async () => {
    home = scratchFolder();
    const { data } = blocksImage(480, 360, 3);
    files = scratchFolder({
      "capture.raw": Buffer.concat([data, data]),
      "tiny.png": encodePng(blocksImage(5, 4, 1)),
      "wide.png": encodePng(blocksImage(3000, 16, 1)),
    });
    recordSession(
      home,
      "--design",
      "exploration-hartig",
      "--frames",
      "demo",
      "--limit",
      "1",
      "--crop",
      "96x64+200+100",
    );
    [browser, server] = await Promise.all([launchChromium({ webGl: false }), serve(home)]);
    app = await AppWindow.open(browser, server.url, { viewport: SMALL_WINDOW });
  });
  afterEach(() => expect(app.errors).toEqual([]));
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  it("shows every name and value of a wide record", async () => {
    await app.page
      .getByRole("listbox", { name: /^Records of/ })
      .getByRole("option")
      .waitFor();
    await expectNothingCutOff(app.page);
  });

  it("chooses a file by the keys alone, and gives the focus back", async () => {
    const { keyboard } = app.page;
    await app.pick("Design", "fast-lam");
    await app.button(/^Frames:/).press("Enter");
    await app.page.getByRole("menuitem", { name: "Choose a folder or file" }).press("Enter");
    await box("Path").fill(files);
    await keyboard.press("Enter");
    await app.button("wide.png").waitFor();
    for (const key of ["Tab", "ArrowDown"]) await keyboard.press(key);
    await expectFocus().toBe("tiny.png");
    for (const key of ["ArrowUp", "Enter"]) await keyboard.press(key);
    await expectFocus().toMatch(/^Frames: .*capture\.raw$/);
  });

  it("names the box that a raw file needs", async () => {
    await app.run();
    await expectText(app.page.getByRole("alert")).toContain("Set “Raw size” to WxH");
  });

  it("runs nothing while a box holds what it refused", async () => {
    await app.fill("Raw size", "480x360");
    await app.fill("Scale", "2");
    await app.button("Run").click();
    await expectText(app.page.locator(".banner")).toContain("Nothing was run: “Scale” is not valid");
    expect(await box("Scale").evaluate((input) => input === document.activeElement)).toBe(true);
    expect(readdirSync(join(home, "sessions"))).toHaveLength(1);
    await app.button("Restore the defaults").click();
    await expect.poll(() => box("Scale").inputValue()).toBe("");
  });

  it("reads, scales and crops the file, and says so", async () => {
    const typed = {
      "Raw size": "480x360",
      Scale: "1/3",
      Crop: "128x96+8+4",
      "Power instruments": "virtual",
      Replays: "2",
    };
    for (const [label, text] of Object.entries(typed)) await app.fill(label, text);
    await app.run();
    await expectText(app.verdict).toMatch(/2 of 2 frames equal.*scaled by 1\/3, then cropped to 128x96\+8\+4/);
    await expectText(app.verdict).not.toContain("shows little");
    expect(await box("Scale").inputValue()).toBe("1/3");
  });

  it.each([
    ["Matches", ".pane-head"],
    ["Path", ".message"],
    ["Power", ".range td b"],
    ["Timing", ".figure-table"],
    ["Boards", ".board-card"],
    ["Designs", ".design-body"],
    ["Sessions", ".sessions"],
    ["Compare", ".pane-head"],
  ])("fits %s into the window", async (view, part) => {
    await app.button(view).click();
    await app.page.locator(`main ${part}`).first().waitFor();
    if (view === "Designs") await app.choose("Sweep");
    if (view === "Power") await expectText(app.page.locator(part)).toContain("J");
    await expectNothingCutOff(app.page);
  });

  it("gives the limit for a frame that is too wide, and doubts the agreement of two empty results", async () => {
    await app.button("Restore the defaults").click();
    await app.chooseFrames(join(files, "wide.png"));
    await app.run();
    await expectText(app.page.getByRole("alert")).toMatch(/at most 2048x.*“Crop”.*“Scale”/);
    await app.chooseFrames(join(files, "tiny.png"));
    await app.run();
    await expectText(app.verdict).toMatch(/1 of 1 frame equal.*Neither gave a record/);
  });
});
