// Remakes the manual's pictures from real runs on the demo frames. Build first: `npm run build`.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AppWindow, launchChromium, serve } from "../tests/renderer/served-app.js";
import type { Rectangle } from "../vision/image.js";
import { root } from "./build/stamps.js";
import { pictureMeasuring } from "./screenshots-measuring.js";

const SETTLING_MS = 2000;

const home = mkdtempSync(join(tmpdir(), "cornerbench-screenshots-"));
const [browser, server] = await Promise.all([launchChromium(), serve(home)]);
try {
  const app = await AppWindow.open(browser, server.url, { viewport: { width: 1440, height: 810 } });
  const { page } = app;
  const save = async (name: string, clip?: Rectangle): Promise<void> => {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(SETTLING_MS);
    await page.screenshot({ path: join(root, "docs", "images", `${name}.png`), clip });
    console.log(`docs/images/${name}.png`);
  };

  await app.timeline.waitFor();
  await app.runEnded();
  await page.getByRole("img", { name: "Keypoints of Hardware" }).press("Enter");
  await page.getByRole("img", { name: "Keypoints of Hardware" }).blur();
  await save("compare");

  await app.button("Matches").click();
  await app.choose("Motion");
  await save("matches");

  await app.button("Path").click();
  await page.getByRole("img", { name: "three dimensions" }).waitFor();
  await page.locator(".pane[aria-busy=false]").waitFor();
  await save("path");

  await app.button("Compare").click();
  await app.button("Use the light theme").click();
  await app.pick("Design", "fast-lam");
  await app.fill("threshold on the board only", "21");
  await app.fill("Frame limit", "12");
  await app.run();
  await app.button("Next mismatch").click();
  for (let i = 0; i < 2; i++) await app.button("Zoom in").click();
  await save("mismatch");

  await app.button("Use the dark theme").click();
  await app.button("Restore the defaults").click();
  await pictureMeasuring(app, save);

  await app.button("Compare").click();
  await app.button("Restore the defaults").click();
  await app.pick("Design", "fast-lam");
  await app.fill("Crop", "320x240+160+120");
  await app.fill("Pace", "2");
  await app.startRun();
  const afterFrame = (index: number): Promise<void> =>
    app.verdict.getByText(new RegExp(`of (${index + 1}|${index + 2}|${index + 3}) frames`)).waitFor();
  await afterFrame(8);
  await app.fill("threshold now", "30");
  await afterFrame(20);
  await app.fill("threshold now", "60");
  await afterFrame(28);
  await save("registers");
  await app.runEnded();

  await app.button("Restore the defaults").click();
  await app.button("Boards").click();
  await app.button("Twin of the Terasic DE2i-150").click();
  for (const [button, verdict] of Object.entries({
    Connect: "as expected",
    Load: "DONE is high",
    Test: "no errors",
    Estimate: "fits",
  })) {
    await app.button(button).click();
    await page.getByText(verdict, { exact: true }).waitFor();
  }
  // The other column lists this computer's own devices.
  const steps = await page.locator(".board-column").first().boundingBox();
  await save("boards", { x: 0, y: 44, width: steps ? Math.ceil(steps.x + steps.width) + 11 : 1440, height: 738 });

  await app.button("Designs").click();
  await app.button(/^harris-jasani/).click();
  await app.choose("Checks");
  await page.getByRole("table", { name: "The paper's claims" }).waitFor();
  await save("designs");
  // The worked example of docs/sweeps.md takes minutes and needs public data, so its folder is given.
  const sweep = process.argv.at(2);
  if (sweep) {
    // The picture shows the end of its path.
    const copy = join(home, "sweeps", "word-lengths");
    cpSync(sweep, copy, { recursive: true });
    await app.choose("Sweep");
    await app.button("Open a sweep…").click();
    await page.getByRole("textbox", { name: "Path" }).fill(copy);
    await app.button("Use this path").click();
    await page.getByRole("img", { name: "Pareto front" }).waitFor();
    await save("sweep");
  }

  if (app.errors.length > 0) throw new Error(`The app reported errors: ${app.errors.join("; ")}`);
} finally {
  await Promise.all([browser.close(), server.stop()]);
  rmSync(home, { recursive: true, force: true });
}
