import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compareTrajectories, type TrajectoryOptions } from "../../../main/trajectories/compare.js";
import { formatTrajectory, type TrajectoryFormat } from "../../../main/trajectories/format.js";
import { composePoses, scale } from "../../../vision/geometry/pose.js";
import type { Pose } from "../../../vision/geometry/types.js";
import { cli, cliJson } from "../../support/cli.js";
import { describeWith } from "../../support/describe-with.js";
import { dataPath } from "../../support/needs.js";
import { expectNumbers, helixPath, straightPath, turnAboutZ } from "../../support/paths.js";
import { scratchFolder } from "../../support/scratch.js";

const START_NS = 1403638550_000_000_000n;
const STEP_NS = 100_000_000n;
const helix = helixPath(40);
const zero = expect.closeTo(0, 9);

const text = (poses: Pose[], format: TrajectoryFormat, startNs = START_NS, stepNs = STEP_NS): string =>
  formatTrajectory(
    poses.map((worldFromCamera, i) => ({ timeNs: startNs + BigInt(i) * stepNs, worldFromCamera })),
    format,
  );
const file = (content: string): string => join(scratchFolder({ "file.txt": content }), "file.txt");
const compare = (truth: string, estimate: string, options?: TrajectoryOptions) =>
  compareTrajectories(file(truth), file(estimate), options);

describe("compareTrajectories", () => {
  it("finds no error in a trajectory against itself in EuRoC format", async () => {
    const result = await compare(text(helix, "euroc"), text(helix, "euroc"));
    expect(result).toMatchObject({ pairs: 40, leftOut: 0, ape: { max: zero }, rpe: { max: zero }, notes: [] });
  });

  it("recognises an estimate stamped in nanoseconds against truth in seconds", async () => {
    const inNanoseconds = text(helix, "tum").replace(/^(\d+)\./gm, "$1");
    expect(await compare(text(helix, "tum"), inNanoseconds)).toMatchObject({ pairs: 40, ape: { max: zero } });
  });

  it("shows both ranges where nanoseconds count from zero, and so meet the seconds once", async () => {
    const inNanoseconds = text(helix, "tum", 0n).replace(/^(\d+)\./gm, "$1");
    await expect(compare(text(helix, "tum", 0n), inNanoseconds)).rejects.toThrow(
      /0 to 3\.9 s, and .* 0 to 3900000000 s/,
    );
  });

  it("refuses or notes times in too small a unit, which crowd about a few true poses", async () => {
    const truth = text(helix, "tum", 0n);
    await expect(compare(truth, text(helix, "tum", 0n, 100n))).rejects.toThrow(/40 of 40 .* share 1 between them/);
    const { notes } = await compare(text(helix, "tum", 0n, 10_000_000n), text(helix, "tum", 0n, 1_000_000n));
    expect(notes).toContainEqual(expect.stringMatching(/share 5 between them/));
  });

  it("refuses a folder whose truth reaches only two of the frames", async () => {
    const folder = scratchFolder({
      ...Object.fromEntries(helix.map((_, i) => [`mav0/cam0/data/${START_NS + BigInt(i) * STEP_NS}.png`, ""])),
      "mav0/cam0/sensor.yaml": "T_BS: {data: [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1]}\nintrinsics: [1, 1, 0, 0]",
      "mav0/state_groundtruth_estimate0/data.csv": text(helix.slice(0, 2), "euroc"),
    });
    await expect(compareTrajectories(folder, file(text(helix, "tum")))).rejects.toThrow(/for only 2 of the poses/);
  });

  it("says that an offset does nothing to poses that pair by line", async () => {
    const { notes } = await compare(text(helix, "kitti"), text(helix, "kitti"), { offsetSeconds: 1 });
    expect(notes).toEqual([expect.stringMatching(/--offset .* no effect/)]);
  });

  it("warns of the body's poses though a camera's path is written in EuRoC's format", async () => {
    const truth = text(helix, "euroc")
      .replace(/^\d.*/gm, `$&${",0".repeat(9)}`)
      .replace(/^#.*/, "");
    expect((await compare(truth, text(helix, "euroc"))).notes).toEqual([expect.stringMatching(/T_BS/)]);
    expect((await compare(truth, truth)).notes).toEqual([]);
  });

  it("warns that a gap in the path stretches the drift's segments", async () => {
    const notesOf = async (poses: Pose[]) =>
      (await compare(text(poses, "kitti"), text(poses, "kitti"), { alignment: "none" })).notes;
    expect(await notesOf(straightPath(80, 2))).toEqual([]);
    expect(await notesOf(straightPath(80, 2).toSpliced(30, 20))).toEqual([expect.stringMatching(/42.0 m apart/)]);
  });

  it("refuses an alignment that it does not know", async () => {
    const path = text(helix, "tum");
    await expect(compare(path, path, { alignment: "Sim3" as "sim3" })).rejects.toThrow(/no alignment "Sim3"/);
  });

  it("counts poses past the end of the truth, and takes an offset and a tolerance", async () => {
    const [truth, late] = [text(helix, "tum"), text(helix, "tum", START_NS + 10n * STEP_NS + 256n)];
    expect(await compare(truth, late)).toMatchObject({ pairs: 30, leftOut: 10 });
    expect(await compare(truth, late, { offsetSeconds: -1 })).toMatchObject({ pairs: 40, ape: { max: zero } });
    await expect(compare(truth, late, { toleranceSeconds: 255e-9 })).rejects.toThrow(/0 of 40 poses/);
  });

  it("pairs a timed estimate with untimed truth by line, or else by a times file", async () => {
    const truth = text(helix, "kitti");
    const notes = [expect.stringMatching(/paired by line/)];
    expect(await compare(truth, text(helix, "tum"))).toMatchObject({ pairedBy: "line", ape: { max: zero }, notes });
    const keyframes = text(
      helix.filter((_, i) => i % 2 === 0),
      "tum",
      0n,
      2n * STEP_NS,
    );
    await expect(compare(truth, keyframes)).rejects.toThrow(/40 poses .* has 20\..*--times/);
    const times = file(helix.map((_, i) => i / 10).join("\n"));
    expect(await compare(truth, keyframes, { times })).toMatchObject({
      pairs: 20,
      pairedBy: "time",
      ape: { max: zero },
    });
    await expect(compare(truth, keyframes, { times: file("0\n1") })).rejects.toThrow(/2 times for the 40 poses/);
  });

  it("applies T_BS to a EuRoC folder, and warns that its truth file alone holds the body's poses", async () => {
    const folder = scratchFolder({
      ...Object.fromEntries(helix.map((_, i) => [`mav0/cam0/data/${START_NS + BigInt(i) * STEP_NS}.png`, ""])),
      "mav0/cam0/sensor.yaml": "T_BS: {data: [0,-1,0,0.5, 1,0,0,0, 0,0,1,0, 0,0,0,1]}\nintrinsics: [1, 1, 0, 0]",
      "mav0/state_groundtruth_estimate0/data.csv": text(helix, "euroc"),
    });
    const bodyFromCamera: Pose = { rotation: turnAboutZ(90), translation: [0.5, 0, 0] };
    const estimate = file(
      text(
        helix.map((pose) => composePoses(pose, bodyFromCamera)),
        "tum",
      ),
    );
    const errorsAgainst = (truth: string) => compareTrajectories(join(folder, truth), estimate, { alignment: "none" });
    expect(await errorsAgainst(".")).toMatchObject({ ape: { max: zero, rotationDegrees: { max: zero } }, notes: [] });
    expect(await errorsAgainst("mav0/state_groundtruth_estimate0/data.csv")).toMatchObject({
      ape: { rmse: expect.closeTo(0.5), rotationDegrees: { rmse: expect.closeTo(90) } },
      notes: [expect.stringMatching(/T_BS/)],
    });
    await expect(compareTrajectories(scratchFolder(), estimate)).rejects.toThrow(/no frames with true poses/);
  });

  it.each([
    [1, { size: 10, unit: "metres" }],
    [0.25, { size: 1, unit: "metres" }],
    [0, { size: 1, unit: "frames" }],
  ])("chooses the RPE's step for poses %f m apart", async (stepMetres, delta) => {
    const path = text(straightPath(30, stepMetres), "tum");
    expect(await compare(path, path)).toMatchObject({ rpe: { delta, rmse: zero } });
  });

  it("measures the RPE after scaling", async () => {
    const small = helix.map((pose) => ({ ...pose, translation: scale(pose.translation, 0.1) }));
    const result = await compare(text(helix, "tum"), text(small, "tum"), { alignment: "sim3" });
    expect(result).toMatchObject({ scale: expect.closeTo(10, 9), rpe: { delta: { size: 10 }, max: zero } });
  });
});

describe("the trajectory command", () => {
  const paths = (): string[] => [1, 2].map((stepMetres) => file(text(straightPath(4, stepMetres), "kitti")));

  it("prints the errors as JSON or as a table", async () => {
    const { code, json } = await cliJson("trajectory", ...paths(), "--align", "none", "--delta", "2frames");
    expect(code).toBe(0);
    expect(json).toMatchObject({ pairs: 4, ape: { rmse: Math.sqrt(3.5), mean: 1.5, max: 3 }, rpe: { rmse: 2 } });
    const { stdout, stderr } = await cli("trajectory", ...paths());
    expect(stdout).toMatch(/APE \(m\) +1\.118034[^]*steps of 1 m/);
    expect(stderr).toMatch(/path is straight/);
  });

  it("exits with 2 on a step with no unit, and on a missing file", async () => {
    const refusal = (message: RegExp) => ({ code: 2, stderr: expect.stringMatching(message) });
    expect(await cli("trajectory", ...paths(), "--delta", "10")).toMatchObject(refusal(/with their unit/));
    expect(await cli("trajectory", paths()[0], "absent.txt")).toMatchObject(refusal(/absent.txt does not exist/));
  });
});

describeWith(["data:trajectories"], "the results that evo publishes", () => {
  const KITTI = "kitti/KITTI_00";
  it.each([
    [`${KITTI}_gt`, `${KITTI}_ORB`, "ape", 4541, [1.30345, 1.156997, 1.065625, 0.600282, 0.069313, 3.587949]],
    [`${KITTI}_gt`, `${KITTI}_SPTAM`, "ape", 4541, [3.738488, 3.490977, 3.642585, 1.337675, 0.694787, 7.768977]],
    [`${KITTI}_gt`, `${KITTI}_ORB`, "rpe", 353, [0.226261, 0.169017, 0.138484, 0.150424, 0.025323, 1.272209]],
    [`${KITTI}_gt`, `${KITTI}_SPTAM`, "rpe", 355, [0.276071, 0.222848, 0.178334, 0.162954, 0.018752, 1.206594]],
    [
      "tum/fr2_desk_groundtruth",
      "tum/fr2_desk_ORB",
      "ape",
      2174,
      [0.008119, 0.007492, 0.007415, 0.003129, 0.00035, 0.0243],
    ],
  ] as const)("%s against %s: %s to six decimals", async (truth, estimate, measure, pairs, published) => {
    const pathOf = (name: string): string => dataPath("trajectories", `${name}.txt`);
    const result = await compareTrajectories(pathOf(truth), pathOf(estimate));
    const { rmse, mean, median, std, min, max } = result[measure]!;
    expectNumbers([rmse, mean, median, std, min, max], published, 6);
    expect(measure === "ape" ? result.pairs : result.rpe!.pairs).toBe(pairs);
  });
});

describeWith(["data:trajectories"], "the drift on KITTI 00", () => {
  // From the development kit's definition, worked out in NumPy with general inverses and the arc cosine of the trace.
  it.each([
    ["ORB", 0.699729, 0.002533],
    ["SPTAM", 1.486961, 0.005577],
  ])("is that of the benchmark's definition for %s", async (name, percent, degreesPerMetre) => {
    const [truth, estimate] = ["gt", name].map((part) => dataPath("trajectories", `kitti/KITTI_00_${part}.txt`));
    expect((await compareTrajectories(truth, estimate)).drift).toEqual({
      segments: 3283,
      translationPercent: expect.closeTo(percent, 4),
      degreesPerMetre: expect.closeTo(degreesPerMetre, 5),
    });
  });
});
