import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { Session } from "../../main/sessions/session.js";
import { describeWith } from "../support/describe-with.js";
import { scratchFolder } from "../support/scratch.js";
import { expectAccessible, expectFrame, expectNothingCutOff, expectText } from "./checks.js";
import { homographyFolder } from "./sequences.js";
import { AppWindow, launchChromium, recordSession, serve, type Server } from "./served-app.js";

describeWith(["chromium"], "sessions in the app", () => {
  let browser: Browser;
  let server: Server;
  let app: AppWindow;
  let home: string;
  let planted: string;

  beforeAll(async () => {
    const readings = Array.from({ length: 21 }, (_, i) => `${i / 10},0.5\n`).join("");
    home = scratchFolder({ "broken.mcap": "not a recording", "meter.csv": `time (s),current (A)\n${readings}` });
    writeFileSync(join(home, "shunt.csv"), "time (s),Vshunt (mV)\n0,25\n1,25\n2,25\n");
    const run = ["--design", "fast-lam", "--frames", homographyFolder(6)];
    planted = recordSession(home, ...run, "--board-set", "threshold=21").session;
    const whole = readFileSync(recordSession(home, ...run).session);
    writeFileSync(join(home, "cut.mcap"), whole.subarray(0, whole.indexOf('{"index":3,"name"') + 5));
    [browser, server] = await Promise.all([launchChromium(), serve(home)]);
    app = await AppWindow.open(browser, server.url);
  });
  afterEach(() => expect(app.errors.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  const rows = () => app.page.getByRole("main").locator("tbody tr");
  const dialog = () => app.page.getByRole("dialog");
  const details = () => app.page.getByRole("region", { name: "Selected session" });

  async function openFile(name: string): Promise<void> {
    await app.button("Sessions").click();
    await app.button("Open a file…").click();
    await app.button(name).click();
  }

  it("opens on the newest session and starts no demo", async () => {
    await expectText(app.verdict).toMatch(/^6 of 6 frames equal/);
    await app.button("Sessions").click();
    await expectText(rows()).toMatch(/fast-lam .* 6 equal finished .* 6 6 mismatched finished [\d.]+ .B$/);
    await expectAccessible(app.page);
    await expectNothingCutOff(app.page);
  });

  it("finds a session by its verdict and opens it from the keyboard", async () => {
    const search = app.page.getByRole("searchbox");
    await search.fill("nothing like it");
    await expectText(app.page.getByRole("main")).toContain("No session matches");
    await search.fill("fast mismatched");
    await expect.poll(() => rows().count()).toBe(1);
    for (const key of ["Tab", "Tab", "Enter"]) await app.page.keyboard.press(key);
    await expectText(app.verdict).toMatch(/^6 of 6 frames mismatched/);
  });

  it("names, tags and marks a session in its file, and finds it by them", async () => {
    await app.button("Sessions").click();
    await app.fill("Name", "Planted");
    await app.fill("Notes", "Cold start, 10 mΩ #rev-b");
    await app.button("Add a marker").click();
    await app.page.keyboard.type("glitch");
    await app.page.keyboard.press("Tab");
    await app.page.keyboard.type("frame 60\n");
    await expectText(dialog()).toContain("has no frame 60");
    await dialog().getByRole("textbox", { name: "At" }).fill("frame 4");
    await app.button("Add").click();
    await expectText(details()).toMatch(/#rev-b.*glitch frame 4/);
    expect(await (await Session.open(planted)).notes()).toMatchObject({
      name: "Planted",
      notes: "Cold start, 10 mΩ #rev-b",
      markers: [{ text: "glitch", frame: 4 }],
    });

    for (const query of ["#rev-b", "GLITCH cold"]) {
      await app.page.getByRole("searchbox").fill(query);
      await expectText(app.page.getByRole("main")).toMatch(/1 session .* Planted fast-lam/);
    }
    await app.page.getByRole("searchbox").fill("");
    await app.button(/^glitch/).click();
    await expectFrame(app.timeline, 4);
  });

  it("compares two sessions from the keyboard, and judges typed limits", async () => {
    await app.button("Sessions").click();
    await rows().first().getByRole("button").focus();
    for (const key of ["Space", "ArrowDown", "Space"]) await app.page.keyboard.press(key);
    await app.button("Compare the two").press("Enter");
    const comparison = app.page.getByRole("group", { name: "Comparison" });
    await expectText(comparison).toMatch(/A, the baseline Planted.*exceeds a limit exceeded 6 of 6 frames mismatched/);
    await expectText(comparison.getByRole("table", { name: "What changed" })).toContain("board's setting threshold 21");
    await expectText(comparison.getByRole("table", { name: "Figures" })).toContain("Frames unlike the model 6 0 -100%");
    await expectAccessible(app.page);
    await expectNothingCutOff(app.page);

    // Only the board had another threshold.
    await app.pick("Results of", "Model");
    await expectText(comparison).toContain("B keeps every limit");
    await app.fill("Energy may rise", "5%");
    await expectText(comparison).toMatch(/cannot be judged.*Energy a frame: both sessions have no such figure/);
    await app.button("All sessions").click();
  });

  it("exports chosen parts, and replaces an export only when told to", async () => {
    const out = join(home, "data");
    async function exportFrames(frames: string): Promise<void> {
      await app.button("Export…").click();
      await app.fill("Folder", out);
      await app.fill("Frames", frames);
      await dialog().getByRole("checkbox", { name: "Images" }).uncheck();
      await app.button("Export").click();
    }
    const exported = () => readFileSync(join(out, "frames.csv"), "utf8").match(/^\d+/gm);
    await exportFrames("1-2");
    await expectText(details()).toMatch(/Exported \d+ items to .*data\./);
    expect([exported(), existsSync(join(out, "images"))]).toEqual([["1", "2"], false]);

    await exportFrames("5");
    await expectText(dialog()).toContain("is not empty. Choose another folder, or use “Replace”");
    await expectAccessible(app.page);
    await expectNothingCutOff(app.page);
    expect(exported()).toEqual(["1", "2"]);
    await dialog().getByRole("checkbox", { name: "an earlier export" }).check();
    await app.button("Export").click();
    await dialog().waitFor({ state: "detached" });
    expect(exported()).toEqual(["5"]);
  });

  it("writes a report, and asks before it replaces one", async () => {
    const out = planted.replace(/.*[\\/]/, `${home}/`).replace(".mcap", ".html");
    writeFileSync(out, "mine");
    await app.button("Report…").click();
    await app.page.getByRole("list", { name: "Folder contents" }).getByRole("listitem").first().waitFor();
    await app.button("Save").click();
    await app.button("Keep it").waitFor();
    expect(readFileSync(out, "utf8")).toBe("mine");
    await app.button("Replace").click();
    await expectText(details()).toMatch(/Wrote .*\.html/);
    expect(readFileSync(out, "utf8")).toMatch(/<title>Planted.*10 mΩ/s);
  });

  it("imports a meter's log once it is told the voltage, and draws it", async () => {
    await app.button("Import…").click();
    await app.button("meter.csv").click();
    await expectText(dialog().getByRole("alert")).toContain("“Volts”");
    await app.fill("Volts", "12");
    await app.button("Read it again").click();
    // Half an ampere at 12 V, for 2 s.
    await expectText(dialog()).toContain("mean 6 W, 12 J");
    await expectAccessible(app.page);
    await expectNothingCutOff(app.page);
    await app.fill("Offset", "-1");
    await app.button("Import").click();
    await expectText(details()).toMatch(
      /Readings meter\.csv.*Imported 21 readings.*simulated, from -1\.000 to 1\.000 s/,
    );
    await app.button("Power").click();
    await expectText(app.page.getByRole("region", { name: "Range" })).toContain("6 W 6 W 6 W 12 J");
  });

  it("withdraws the log, imports a shunt's under its name, and restores it only once the name is free", async () => {
    await app.button("Sessions").click();
    await app.button("Withdraw meter.csv (log-1)").click();
    await expectText(details()).toMatch(/Readings none.*meter\.csv withdrawn/);
    await app.button("Import…").click();
    await app.button("shunt.csv").click();
    await expectText(dialog().getByRole("alert")).toContain("Use “Shunt” to give its resistance");
    for (const [box, text] of Object.entries({ Shunt: "0.1", Volts: "12", Name: "meter.csv" }))
      await dialog().getByRole("textbox", { name: box, exact: true }).fill(text);
    await app.button("Read it again").click();
    // 25 mV over 0.1 Ω is a quarter of an ampere.
    await expectText(dialog()).toContain("mean 3 W, 6 J");
    await app.button("Import").click();
    await app.button("Withdraw meter.csv (log-2)").waitFor();
    await app.button("Restore meter.csv (log-1)").click();
    await expectText(details().getByRole("alert")).toContain("log-2 has taken the place of log-1");
    await expectAccessible(app.page);
    await expectNothingCutOff(app.page);
    await app.button("Withdraw meter.csv (log-2)").click();
    await app.button("Restore meter.csv (log-2)").waitFor();
    await app.button("Restore meter.csv (log-1)").click();
    await expectText(details()).toContain("Restored meter.csv");
    await app.button("Power").click();
    await expectText(app.page.getByRole("region", { name: "Range" })).toContain("6 W 6 W 6 W 12 J");
  });

  it("replays a session with its planted fault, into a new one that says so", async () => {
    await app.button("Sessions").click();
    await app.button("Replay…").click();
    await expectText(dialog()).toContain("the board alone has threshold=21");
    await app.button("Replay").click();
    await expectText(app.page.getByRole("contentinfo")).not.toContain(basename(planted));
    await expectText(app.verdict).toMatch(/^6 of 6 frames mismatched/);
    await app.runEnded();
    await app.button("Sessions").click();
    await expect.poll(() => rows().count(), { timeout: 60_000 }).toBe(3);
    expect(await app.page.getByRole("textbox", { name: "Notes" }).inputValue()).toBe(`Run again from ${planted}.`);
  });

  it("opens a recording that was cut off, says how far it got, and recovers it", async () => {
    await openFile("cut.mcap");
    await expectText(app.verdict).toMatch(/^3 of 3 frames equal.*Interrupted after 3 of 6 frames/);
    await app.button("Sessions").click();
    await expectText(rows().first()).toContain("3 equal interrupted");
    await expectAccessible(app.page);
    await app.button("Recover").click();
    await expectText(rows().first()).toContain("3 equal recovered");
    // A whole MCAP file ends with the magic that it starts with.
    const bytes = readFileSync(join(home, "cut.mcap"));
    expect(bytes.subarray(-8)).toEqual(bytes.subarray(0, 8));
  });

  it("says why a file is no session", async () => {
    await openFile("broken.mcap");
    await expectText(app.page.getByRole("alert")).toMatch(/could not be opened.*broken\.mcap/);
    await expectText(app.verdict).toContain("No verdict");
  });

  it("stops a run and keeps what was recorded", async () => {
    await app.pick("Design", "fast-lam");
    await app.startRun();
    await app.timeline.waitFor();
    await app.button("Stop").click();
    await app.runEnded();
    await expectText(app.verdict).toMatch(/^(\d+) of \1 frames? equal.*Stopped after \1 of/);
  });

  it("connects again after the line drops, and catches up with the run", async () => {
    const line: { close(): Promise<void> }[] = [];
    await app.page.routeWebSocket(/\/api/, (socket) => void line.push(socket.connectToServer()));
    await app.page.reload();
    await app.fill("Frame limit", "8");
    await app.startRun();
    await line[0].close();
    await expect.poll(() => line.length, { timeout: 60_000 }).toBe(2);
    await expectText(app.verdict).toMatch(/^8 of 8 frames equal/);
    await app.runEnded();
    await expectText(app.verdict).not.toContain("Interrupted");
  });
});
