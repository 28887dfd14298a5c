import { appendFileSync, chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { extract } from "../../../main/bench/extract.js";
import { openDesign } from "../../../main/designs/catalogue.js";
import { InputError } from "../../../main/errors.js";
import { ProgramModel } from "../../../main/models/program.js";
import { Session } from "../../../main/sessions/session.js";
import { paintImage } from "../../../vision/image.js";
import { startCli } from "../../support/cli.js";
import { scratchFolder } from "../../support/scratch.js";
import { designWith, POINTS, runModel, threeFrames } from "./model-design.js";

const node = JSON.stringify(process.execPath);
const PRELUDE = 'const fs = require("fs"), args = process.argv.slice(2);\n';
const program = (source: string, args = "", keys = "", more = "", outputs = POINTS) =>
  designWith(`{ program: [${node}, model.cjs, ${args}], ${keys} }`, { "model.cjs": PRELUDE + source }, more, outputs);
const FILES = '"{image}", "{out}"';

/** It starts a child of its own, and notes both ids. */
const HANGS = `const child = require("child_process").spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"]);
  fs.appendFileSync("pids", process.pid + " " + child.pid + " "); setInterval(() => {}, 1000);`;

async function expectNoneLeft(folder: string) {
  const pids = existsSync(join(folder, "pids")) ? readFileSync(join(folder, "pids"), "utf8").trim().split(" ") : [];
  const lives = (pid: string) => {
    try {
      process.kill(Number(pid), 0);
      // In a container, nothing may reap an orphan.
      return process.platform !== "linux" || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return false;
    }
  };
  await vi.waitFor(() => expect(pids.filter(lives)).toEqual([]), { timeout: 20_000 });
}

describe("a program as a model", () => {
  it("gets a PGM on its input and settings in its environment, and prints CSV", async () => {
    const source = `const image = fs.readFileSync(0);
      if (image.toString("latin1", 0, 11) !== "P5\\n3 2\\n255\\n" || process.env.CORNERBENCH_EXCHANGE !== "1") process.exit(9);
      if (image.at(-1) !== 20) console.log([2, 1, image.at(-1) * process.env.CORNERBENCH_SET_gain].join());`;
    const { points } = await runModel(program(source), { set: { gain: 3 } });
    expect(points).toEqual([[{ x: 2, y: 1, score: 30 }], [], [{ x: 2, y: 1, score: 90 }]]);
  });

  it("may use files for several outputs, a plane too, and gets arguments that no shell has seen", async () => {
    const source = `fs.writeFileSync(args[1], "0,0," + (args[3] === "$HOME; {x} {1} 2" ? 1 : 0)); fs.copyFileSync(args[0], args[2]);`;
    const outputs = `${POINTS}, { name: copy, kind: plane, fields: [{ name: value, bits: 8 }] }`;
    const args = '"{image}", "{out.points}", "{out.copy}", "$HOME; {{x}} {1} {gain}"';
    const { scores, frames } = await runModel(program(source, args, "", "", outputs));
    expect(scores).toEqual([1, 1, 1]);
    expect(frames[0].summary.records.model).toBe(1 + 6);
  });

  const RESIDENT = `let sum = 0; console.log("A banner"); fs.appendFileSync("pids", process.pid + " ");
    require("readline").createInterface({ input: process.stdin }).on("line", () => {
      fs.writeFileSync(args[1], "0 0 " + (sum += fs.readFileSync(args[0]).at(-1)));
      process.stdout.write("do"); setTimeout(() => process.stdout.write("ne\\r\\n"), 5);
    }); setInterval(() => {}, 1000);`;

  it("may stay alive with its state, and is started afresh by a reset", async () => {
    const design = program(RESIDENT, FILES, "resident: true", "stateful: true");
    expect((await runModel(design)).scores).toEqual([10, 30, 60]);
    expect((await extract(join(threeFrames(), "b.pgm"), { design, repeat: 2 })).keypoints[0].score).toBe(20);
    await expectNoneLeft(design);
  });

  it("is built once, and again when a source changes, which also changes its hash", async () => {
    const files = {
      "make.cjs": `${PRELUDE} fs.appendFileSync("builds", "x"); fs.copyFileSync("src/text", args[0]); // ${Math.random()}`,
      "src/text": "console.log('0,0,' + 1);",
    };
    const built = '"{build}/model.cjs"';
    const design = designWith(
      `{ build: [${node}, make.cjs, ${built}], program: [${node}, ${built}], sources: [src] }`,
      files,
    );
    const [first, second] = [await runModel(design, { limit: 1 }), await runModel(design, { limit: 1 })];
    appendFileSync(join(design, "src/text"), "console.log('1,1,2');");
    const third = await runModel(design, { limit: 1 });
    expect(readFileSync(join(design, "builds"), "utf8")).toBe("xx");
    expect([second.hash === first.hash, third.hash === first.hash, third.points[0]?.length]).toEqual([true, false, 2]);
  });

  it("writes its stages only when it is traced", async () => {
    const source = `const folder = process.env.CORNERBENCH_STAGES;
      if (!fs.existsSync(folder)) console.log("0,0,0");
      else fs.writeFileSync(folder + "/pair.csv", "1,-2,3,-4\\n5,-6,7,-8\\n"), fs.writeFileSync(folder + "/kept.csv", "1 2 3\\n");`;
    const stages = `stages: [{ name: pair, kind: plane, fields: [{ name: a, bits: 8 }, { name: b, bits: 8, signed: true }] },
      { name: kept, kind: list, fields: [{ name: n, bits: 8 }, { name: two, bits: 8, count: 2 }] }]`;
    const model = new ProgramModel(await openDesign(program(source, "", "", stages)), { gain: 2 }, 1);
    const [image, heard] = [paintImage(2, 2, () => 0), {} as Record<string, unknown>];
    await model.step(image, undefined, (name, value) => (heard[name] = value));
    expect((await model.step(image)).points.count).toBe(1);
    await model.close();
    const plane = (...data: number[]) => ({ width: 2, height: 2, data });
    expect(heard).toEqual({
      pair: { a: plane(1, 3, 5, 7), b: plane(-2, -4, -6, -8) },
      kept: { n: [1], two: [[2, 3]] },
    });
  });

  it.each<[string, () => string, RegExp]>([
    [
      "a crash",
      () => program('console.error("last words"); process.kill(process.pid, "SIGKILL")'),
      /a\.pgm.*crashed with SIGKILL[^]*last words/,
    ],
    ["a hang", () => program(HANGS, "", "timeoutSeconds: 1"), /not done within 1 s.*timeoutSeconds/],
    [
      "a resident that never says done",
      () => program(HANGS, FILES, "resident: true, startSeconds: 1"),
      /"done".*startSeconds/,
    ],
    ["a resident that leaves", () => program("", FILES, "resident: true"), /exited, though it is resident/],
    ["a missing program", () => designWith("{ program: [./absent] }"), /\.\/absent was not found/],
    ["garbage", () => program('console.error("hint"); console.log("1,2,3\\n4,oops,6")'), /standard output[^]*hint/],
    ["words alone", () => program('console.log("Segmentation fault")'), /result cannot be used/],
    ["no result", () => program("", FILES), /\{out\} was not written/],
    [
      "endless output",
      () => program("for (const b = Buffer.alloc(1 << 20, 49); ; ) fs.writeSync(1, b);"),
      /over 256 MiB/,
    ],
    [
      "a failed build",
      () => designWith(`{ build: [${node}, -e, "console.error('bad' + 1); process.exit(2)"], program: [a] }`),
      /build failed with exit code 2[^]*bad1/,
    ],
    ["an unknown placeholder", () => program("", '"{gian}"'), /\{gian\}, which stands for nothing.*\{gain\}/],
    ["state with no residence", () => program("", "", "", "stateful: true"), /design\.yaml:4: model: needs resident/],
    ["a command line in one string", () => designWith("{ program: python3 model.py }"), /must be a list of arguments/],
    ["a later exchange", () => designWith("{ program: [a], exchange: 2 }"), /needs a newer Cornerbench/],
    [
      "a module that hangs",
      () => designWith("{ module: m.js, timeoutSeconds: 1 }", { "m.js": "export function step() { for (;;); }" }),
      /not done with .* within 1 s/,
    ],
  ])("ends clearly after %s, and leaves no process", async (_, make, message) => {
    const design = make();
    const failure = await runModel(design, { limit: 1 }).catch((error) => error);
    expect(failure).toBeInstanceOf(InputError);
    expect(failure.message).toMatch(message);
    await expectNoneLeft(design);
  });

  it.runIf(process.platform !== "win32")("is not called missing where its #! line ends in CRLF", async () => {
    const design = designWith("{ program: [./m.sh] }", { "m.sh": "#!/bin/sh\r\n" });
    chmodSync(join(design, "m.sh"), 0o755);
    await expect(runModel(design, { limit: 1 })).rejects.toThrow(/interpreter.*CRLF/);
  });

  it("leaves an intact session with the frames before a failure", async () => {
    const out = join(scratchFolder(), "run.mcap");
    const design = program('if (fs.readFileSync(0).at(-1) === 30) throw new Error("no luck");');
    await expect(runModel(design, { out })).rejects.toThrow(/c\.pgm.*exit code 1[^]*no luck/);
    const session = await (await Session.open(out)).overview();
    expect([session.frames.length, session.end?.outcome]).toEqual([2, "failed"]);
  });

  it.runIf(process.platform !== "win32").each(["SIGINT", "SIGHUP"] as const)(
    "leaves no process after %s",
    async (signal) => {
      const design = program(HANGS);
      const { child, finished } = startCli(["run", "--design", design, "--frames", threeFrames()]);
      await vi.waitUntil(() => existsSync(join(design, "pids")), { timeout: 60_000 });
      child.kill(signal);
      expect((await finished).code).toBe(signal === "SIGINT" ? 130 : null);
      await expectNoneLeft(design);
    },
  );
});
