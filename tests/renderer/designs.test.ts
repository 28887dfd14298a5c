import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { crop } from "../../vision/image.js";
import { describeWith } from "../support/describe-with.js";
import { blocksImage, pgmBytes } from "../support/images.js";
import { crops } from "../support/learners.js";
import { scratchFolder } from "../support/scratch.js";
import { expectAccessible, expectNothingCutOff, expectText } from "./checks.js";
import { homographyFolder } from "./sequences.js";
import { AppWindow, launchChromium, recordSession, serve, type Server } from "./served-app.js";

describeWith(["chromium"], "the Designs view", () => {
  let browser: Browser;
  let server: Server;
  let app: AppWindow;
  const scene = homographyFolder(3);

  beforeAll(async () => {
    const home = scratchFolder();
    recordSession(home, "--design", "ref-fast", "--frames", scene);
    [browser, server] = await Promise.all([launchChromium(), serve(home)]);
    app = await AppWindow.open(browser, server.url);
    await app.button("Designs").click();
  });
  afterEach(async () => {
    await expectAccessible(app.page);
    await expectNothingCutOff(app.page);
    expect(app.errors.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  const table = (name: string) => app.page.getByRole("table", { name });
  async function chooseFolder(button: string | RegExp, path: string): Promise<void> {
    await app.button(button).click();
    await app.page.getByRole("textbox", { name: "Path" }).fill(path);
    await app.button("Use this path").click();
  }

  it("finds a design by its author, works out its cost at any size, and chooses it for the next run", async () => {
    await app.page.getByRole("searchbox").fill("lim cao");
    for (const key of ["Tab", "Tab", "Tab", "Enter"]) await app.page.keyboard.press(key);
    await expectText(table("The paper's figures")).toMatch(/1,169 logic elements.*Table 3/);
    await app.fill("Frame size", "100x20");
    await expectText(table("Cost of a frame")).toMatch(/Clocks width \* height 2,000 .* 7,200/);
    await app.button("Use for the next run").click();
    await app.button("Design: fast-lam").waitFor();
    await app.page.getByRole("searchbox").fill("");
  });

  it("recomputes the paper's checks as soon as they are shown", async () => {
    await app.choose("Checks");
    await expectText(table("The paper's claims")).toMatch(
      /over 60 60\.28164 reproduced.*Needs the Oxford scenes.*needs data/,
    );
    await expectText(table("Our test vectors")).toMatch(/nine adjacent ones 1025 1025 reproduced/);
  });

  it("shows our choices and the errata", async () => {
    await app.choose("Notes");
    await expectText(app.page.getByRole("article")).toMatch(/Our choices.*All that tie are dropped.*Errata/);
  });

  it("evaluates the design beside its reference", async () => {
    await app.choose("Evaluate");
    await chooseFolder("Frames with truth…", scene);
    await app.button("Evaluate").click();
    await expectText(table("All pairs")).toMatch(/fast-lam [\d.]+% .* ref-fast [\d.]+%/);
  });

  it("evaluates with the next run's scale, crop and white level, and gives them in the command", async () => {
    const boxes = Object.entries({ Scale: "1/2", Crop: "48x40+2+4", "White level": "4095" });
    for (const [box, text] of boxes) await app.fill(box, text);
    await app.button("Evaluate").click();
    await expectText(app.page.getByRole("article")).toContain(
      "Scored with scale 0.5, crop 48x40+2+4, white level 4095",
    );
    await app.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await app.page.getByRole("article").getByRole("button", { name: "Copy as command" }).click();
    expect(await app.page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /evaluate --design fast-lam --scale 0\.5 --crop \S*48x40\+2\+4\S* --white-level 4095 /,
    );
    for (const [box] of boxes) await app.fill(box, "");
  });

  it("sweeps a setting, and opens a point of the front against the reference", async () => {
    await app.chooseFrames(scene);
    await app.choose("Sweep");
    await app.fill("Values of threshold", "10,30,60");
    await chooseFolder("Sweep…", scratchFolder());
    await expectText(table("3 of 3 points")).toMatch(
      /threshold=10 [\d.]+% .*threshold=60 [\d.]+% [\d.]+ (front|cheapest)/,
    );
    await app.fill("Within so much of the best", "100");
    await expectText(app.page.getByRole("article")).toContain("the best by records a frame is threshold=60");
    await expectAccessible(app.page);
    // The cheapest point is the leftmost, at the plot's margin.
    const plot = app.page.locator(".pareto .u-over");
    const { width, height } = (await plot.boundingBox())!;
    for (let y = 5; y < height && !(await app.page.locator(".pareto.pointing").count()); y += 12) {
      await plot.hover({ position: { x: (0.12 / 1.24) * width, y } });
    }
    await app.page.mouse.down();
    await app.page.mouse.up();
    await expectText(app.verdict).toMatch(/^3 of 3 frames equal/);
    await expectText(app.page.getByRole("main")).toMatch(/Model.*Reference/);
    expect(await app.page.getByRole("textbox", { name: "threshold", exact: true }).inputValue()).toBe("60");
    await app.button("Designs").click();
  });

  it("evaluates a matcher and a tracker, each by its own figures", async () => {
    const open = (id: RegExp) =>
      app.page.getByRole("navigation", { name: "Catalogue" }).getByRole("button", { name: id }).click();
    await open(/^sift-ransac/);
    await app.choose("Evaluate");
    await app.button("Evaluate").click();
    await expectText(table("All pairs")).toMatch(/vourvoulakis \d+ [\d.]+% .* px Ratio test at 0.8 on ref-sift \d+ /);
    await expectNothingCutOff(app.page);

    const wall = blocksImage(320, 300, 3);
    const view = (x: number) => pgmBytes(crop(wall, { x, y: 0, width: 300, height: 300 }));
    await open(/^tracking-pudipeddi/);
    await chooseFolder(
      /^Frames with truth:/,
      scratchFolder({ "img1.pgm": view(0), "img2.pgm": view(8), H1to2p: "1 0 -8\n0 1 0\n0 0 1\n" }),
    );
    await app.button("Evaluate").click();
    await expectText(table("tracking-pudipeddi, by pair")).toMatch(/img2\S* 8.00 px 0.00 px/);
    await open(/^fast-lam/);
  });

  it("makes a copy to work on, and keeps its README as text", async () => {
    const folder = scratchFolder();
    await app.button("New design…").click();
    await app.page.getByRole("radio", { name: "A copy of fast-lam" }).check();
    await chooseFolder("Choose its folder…", folder);
    await app.page.getByRole("heading", { name: "Your own" }).waitFor();
    expect(readFileSync(join(folder, "design.yaml"), "utf8")).not.toContain("id: fast-lam");
    writeFileSync(join(folder, "README.md"), "Mine <img src=x> [a link](page.html)");
    await app.page.reload();
    await app.choose("Notes");
    await expectText(app.page.getByRole("article")).toContain("Mine <img src=x> a link");
    expect(await app.page.getByRole("article").locator("img, a").count()).toBe(0);
  });

  it("trains a detector, and scores it on test/ with those weights", async () => {
    const data = scratchFolder({ ...crops(24, 32, 0, "train/"), ...crops(24, 32, 50, "test/") });
    const article = app.page.getByRole("article");
    await app.page.getByRole("button", { name: /^hog-svm-ghaffari/ }).click();
    await app.choose("Train");
    await chooseFolder("Training data…", data);
    await app.button("Train…").click();
    await app.page.getByRole("textbox", { name: "File name" }).fill(join(scratchFolder(), "bars.json"));
    await app.button("Save").click();
    await expectText(table("The weights")).toMatch(/bars\.json.*neg 6, pos 6.*windowWidth 24/);
    await app.button("Use these weights").click();
    await expectText(article).toContain("In use for the next run");
    await expectAccessible(app.page);
    await app.choose("Evaluate");
    await article.getByRole("button", { name: /^Frames with truth/ }).click();
    await app.page.getByRole("textbox", { name: "Path" }).fill(data);
    await app.button("Use this path").click();
    await app.button("Evaluate").click();
    await expectText(table("Confusion matrix")).toMatch(/neg 6 0 100\.0% 100\.0% pos 0 6/);
    await expectText(article).toMatch(
      /12 images, 100\.0% correct.*Only test\/.*no false positive in 6 background windows/,
    );
    await article
      .getByRole("img", { name: /^Miss rate/ })
      .locator("canvas")
      .waitFor();
  });

  it("says why a folder is no design", async () => {
    await chooseFolder("Open a folder…", scratchFolder({ "design.yaml": "format: 1\n" }));
    await expectText(app.page.getByRole("alert")).toMatch(/could not be read.*design\.yaml/);
  });
});
