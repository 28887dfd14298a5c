import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { formatTrajectory, TRAJECTORY_FORMATS } from "../../../main/trajectories/format.js";
import { readTrajectory, type Trajectory } from "../../../main/trajectories/read.js";
import { expectPose, helixPath, turnAboutZ } from "../../support/paths.js";
import { scratchFolder } from "../../support/scratch.js";

const read = (text: string): Promise<Trajectory> =>
  readTrajectory(join(scratchFolder({ "path.txt": text }), "path.txt"));

const NS = 1403638550577829377n;
const SECONDS = "1403638550.577829377";
const HALF = "0.70710678";
const [W_FIRST, W_LAST] = [`${HALF} 0 0 ${HALF}`, `0 0 ${HALF} ${HALF}`];
const ROS_HEADER = [
  "%time,field.header.seq,field.header.stamp,field.header.frame_id",
  ...[..."xyz"].map((axis) => `field.pose.position.${axis}`),
  ...[..."xyzw"].map((part) => `field.pose.orientation.${part}`),
].join();

describe("reading a trajectory", () => {
  it.each([
    ["tum", `# timestamp tx ty tz qx qy qz qw\n${SECONDS} 1 2 3 0 0 ${HALF} ${HALF} \n`],
    ["tum", `${SECONDS}\t1\t2\t3\t0\t0\t${HALF}\t${HALF}\r\n`],
    ["tum", `${SECONDS},1,2,3,0,0,${HALF},${HALF}`],
    ["tum", `${SECONDS};1;2;3;0;0;${HALF};${HALF}`.replaceAll(".", ",")],
    ["tum", `${NS} 1 2 3 0 0 ${HALF} ${HALF}`],
    ["tum", `,z,y,x,qx,qy,qz,qw,Time (ms)\n0,3,2,1,0,0,${HALF},${HALF},1403638550577.829377`],
    ["euroc", `${NS},1,2,3,${HALF},0,0,${HALF},0,0,0,0,0,0,0,0,0`],
    ["euroc", `${NS},1,2,3,${HALF},0,0,${HALF},0,0,0,`],
    ["euroc", `${NS},1,2,3,${HALF},0,0,${HALF}`],
    ["euroc", `#timestamp [ns] x y z qw qx qy qz\n${SECONDS} 1 2 3 ${HALF} 0 0 ${HALF}`],
    ["tum", `# Format: timestamp tx ty tz qx qy qz qw\n${SECONDS} 1 2 3 ${W_LAST}`],
    ["euroc", `# Each row is t x y z qw qx qy qz at that time\n${SECONDS} 1 2 3 ${W_FIRST}`],
    ["euroc", `seconds east north up qw qx qy qz\n${SECONDS} 1 2 3 ${W_FIRST}`],
    ["euroc", `time x y z w x y z\n${SECONDS} 1 2 3 ${W_FIRST}`],
    ["euroc", `x y z clock rot_w rot_x rot_y rot_z\n1 2 3 ${SECONDS} ${W_FIRST}`],
    ["tum", `clock east north up rx ry rz rw speed\n${NS} 1 2 3 ${W_LAST} 9`],
    ["tum", `time x[mm] y[mm] z[mm] qx qy qz qw\n${SECONDS} 1000 2000 3000 ${W_LAST}`],
    ["euroc", `time_msec x_cm y_cm z_cm qw qx qy qz\n1403638550577.829377 100 200 300 ${W_FIRST}`],
    ["tum", `timeUs x y z qx qy qz qw\n1403638550577829.377 1 2 3 ${W_LAST}`],
    ["tum", `${ROS_HEADER}\n${NS + 80_000_000n},7,${NS},map,1,2,3,0,0,${HALF},${HALF}`],
    ["tum", `${ROS_HEADER}\n${NS},7,0,map,1,2,3,0,0,${HALF},${HALF}`],
    ["kitti", "0 -1 0 1 1 0 0 2 0 0 1 3"],
  ])("tells %s from %j", async (format, text) => {
    const trajectory = await read(text);
    expect(trajectory).toMatchObject({ format, poses: [{ timeNs: format === "kitti" ? null : NS }] });
    expectPose(trajectory.poses[0].worldFromCamera, { rotation: turnAboutZ(90), translation: [1, 2, 3] });
  });

  it("says what it assumed of eight values that start with nanoseconds", async () => {
    const { notes } = await read(`${NS} 1 2 3 0 0 0 1`);
    expect(notes).toEqual([expect.stringMatching(/read in ns/), expect.stringMatching(/qx qy qz qw, as in TUM/)]);
  });

  it("says what it assumed of a quaternion whose parts are only numbered", async () => {
    const { notes } = await read("t x y z q0 q1 q2 q3\n0.5 1 2 3 0 0 0 1");
    expect(notes).toEqual([expect.stringMatching(/qx qy qz qw, as in TUM/)]);
  });

  it.each([
    ["time", 2, 2_000_000_000n],
    ["time", 50_000_000, 50_000_000n],
    ["time[ns]", 2, 2n],
  ])("reads a %s of 0 and then %i before qw", async (name, time, timeNs) => {
    const { poses } = await read(`${name} x y z qw qx qy qz\n0 0 0 0 1 0 0 0\n${time} 0 0 0 1 0 0 0`);
    expect(poses[1].timeNs).toBe(timeNs);
  });

  it.each([
    ["a row without tz", "# t\n1 0 0 0 0 0 0 1\n2 0 0 0 0 0 1\n3 0 0 0 0 0 0 1", /line 3: it has 7 values/],
    ["a file without tz", "# t\n1 0 0 0 0 0 1", /line 2: it has 7 values, but a pose has 8/],
    ["a zero quaternion", "1 0 0 0 0 0 0 0", /line 1: its quaternion has length 0/],
    ["a matrix written by columns", "1 0 0 0 1 0 0 0 1 5 6 7", /line 1: its 12 values are not a rotation/],
    ["a mirror", "-1 0 0 0 0 1 0 0 0 0 1 0", /not a rotation/],
    ["times rounded by a spreadsheet", "1.40364E+18,0,0,0,1,0,0,0\n".repeat(5), /lost their last digits/],
    ["an empty file", "", /no rows of numbers/],
  ])("refuses %s", (_, text, message) => expect(read(text)).rejects.toThrow(message));
});

describe("writing a trajectory", () => {
  const poses = helixPath(40).map((worldFromCamera, i) => ({ timeNs: NS + BigInt(i), worldFromCamera }));

  it.each(TRAJECTORY_FORMATS)("reads %s back, with all 19 digits of its times", async (format) => {
    const back = await read(formatTrajectory(poses, format));
    expect(back).toMatchObject({ format, notes: [] });
    expect(back.poses.map((pose) => pose.timeNs)).toEqual(
      poses.map((pose) => (format === "kitti" ? null : pose.timeNs)),
    );
    poses.forEach((pose, i) => expectPose(back.poses[i].worldFromCamera, pose.worldFromCamera, 13));
  });

  it("writes each format's own order", () => {
    const one = [{ timeNs: NS, worldFromCamera: { rotation: turnAboutZ(0), translation: [1, 2, 3] as const } }];
    expect(formatTrajectory(one, "tum")).toBe(`${SECONDS} 1 2 3 0 0 0 1\n`);
    expect(formatTrajectory(one, "kitti")).toBe("1 0 0 1 0 1 0 2 0 0 1 3\n");
    expect(formatTrajectory(one, "euroc").split("\n")[1]).toBe(`${NS},1,2,3,1,0,0,0`);
  });

  it("numbers poses that have no times, but does not mix numbers with times", () => {
    const untimed = poses.slice(0, 2).map((pose) => ({ ...pose, timeNs: null }));
    expect(formatTrajectory(untimed, "tum").match(/^\S+/gm)).toEqual(["0.000000000", "1.000000000"]);
    expect(() => formatTrajectory([poses[0], untimed[1]], "tum")).toThrow(/1 of 2 poses have no time/);
  });
});
