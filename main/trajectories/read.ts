import { rotationFromQuaternion } from "../../vision/geometry/quaternion.js";
import type { Pose, StampedPose } from "../../vision/geometry/types.js";
import { numberAt, numbersOf } from "../text/numbers.js";
import { lineError, readTable, type Table, type TableRow } from "../text/table.js";
import { EUROC_COLUMNS, hintedColumns, lengthUnitOf, namedColumns, rosStampColumn } from "./columns.js";
import { TUM_COLUMNS, UNITS_PER_METRE, withAlignedHeader, type Columns } from "./columns.js";
import type { TrajectoryFormat } from "./format.js";
import { poseFromMatrix, ROTATION_TOLERANCE } from "./rigid.js";
import { statedUnit, SURELY_NANOSECONDS, timeColumn, type TimeUnit } from "./times.js";

export interface Trajectory {
  path: string;
  format: TrajectoryFormat;
  /** The values in a row. */
  width: number;
  /** At least one, in the file's order. A EuRoC truth file holds the poses of the body, not of a camera. */
  poses: StampedPose[];
  /** What was assumed in reading it. */
  notes: string[];
}

/** No sensor gives a pose each microsecond, so times that rise more slowly than this are not nanoseconds. */
const LEAST_STEP_NS = 1000;

/** A TUM, KITTI or EuRoC trajectory, told apart by content. */
export async function readTrajectory(path: string): Promise<Trajectory> {
  const table = withAlignedHeader(await readTable(path));
  const { width, rows } = table;
  const named = namedColumns(table);
  if (named) return timedTrajectory(table, named, usualUnitOf(table, named));
  const hinted = hintedColumns(table);
  const inNanoseconds = Number(rows[0].cells[0]) >= SURELY_NANOSECONDS;
  if (width === 17 || (width > 8 && inNanoseconds)) return timedTrajectory(table, hinted ?? EUROC_COLUMNS, "ns");
  if (width === 12) return { path, format: "kitti", width, poses: rows.map((row) => kittiPose(table, row)), notes: [] };
  if (width !== 8) {
    throw lineError(
      path,
      rows[0].line,
      `it has ${width} value${width === 1 ? "" : "s"}, but a pose has 8 (TUM: time tx ty tz qx qy qz qw), 12 (KITTI: ` +
        "a 3x4 matrix) or 17 (EuRoC). Check the file; if it has decimal commas, separate its values with semicolons.",
    );
  }
  if (hinted) return timedTrajectory(table, hinted, inNanoseconds ? usualUnitOf(table, hinted) : "s");

  // Eight values that start with nanoseconds are written in both orders, and only custom tells which.
  const euroc = inNanoseconds && (table.separator === "," || table.separator === ";");
  const trajectory = timedTrajectory(table, euroc ? EUROC_COLUMNS : TUM_COLUMNS, euroc ? "ns" : "s");
  // Nor do names such as q0 to q3 tell.
  if (inNanoseconds || /^q\D*\d/i.test(table.header?.[4] ?? "")) {
    const order = euroc ? "qw qx qy qz, as in EuRoC" : "qx qy qz qw, as in TUM";
    trajectory.notes.push(`The quaternions in ${path} were read as ${order}. A header row can name another order.`);
  }
  return trajectory;
}

const formatOf = (columns: Columns): TrajectoryFormat => (columns[4] < columns[5] ? "euroc" : "tum");

function usualUnitOf(table: Table, columns: Columns): TimeUnit {
  if (rosStampColumn(table) !== null) return "ns";
  const isSmall = ({ cells }: TableRow): boolean => Number(cells[columns[0]]) < LEAST_STEP_NS * table.rows.length;
  return formatOf(columns) === "euroc" && (statedUnit(table, columns[0]) || !table.rows.every(isSmall)) ? "ns" : "s";
}

function timedTrajectory(table: Table, columns: Columns, usual: TimeUnit): Trajectory {
  const { timesNs, notes } = timeColumn(table, columns[0], usual);
  const units = columns.slice(1, 4).map((column) => lengthUnitOf(table, column));
  const converted = units.find((unit) => unit !== "m");
  if (converted) notes.push(`The positions in ${table.name} were read in ${converted}, as its header says.`);
  const [poseColumns, perMetre] = [columns.slice(1), units.map((unit) => UNITS_PER_METRE[unit])];
  const poses = table.rows.map((row, i) => ({
    timeNs: timesNs[i],
    worldFromCamera: rowPose(table, row, poseColumns, perMetre),
  }));
  return { path: table.name, format: formatOf(columns), width: table.width, poses, notes };
}

function rowPose(table: Table, row: TableRow, columns: Columns, perMetre: readonly number[]): Pose {
  const [tx, ty, tz, w, x, y, z] = columns.map((column) => numberAt(table, row, column));
  const length = Math.hypot(w, x, y, z);
  if (Math.abs(length - 1) > ROTATION_TOLERANCE) {
    const fault = `its quaternion has length ${length.toPrecision(3)}, not 1.`;
    throw lineError(table.name, row.line, `${fault} Check the order of the columns, or leave the row out with a #.`);
  }
  const translation = [tx / perMetre[0], ty / perMetre[1], tz / perMetre[2]] as const;
  return { rotation: rotationFromQuaternion({ w, x, y, z }), translation };
}

function kittiPose(table: Table, row: TableRow): StampedPose {
  const worldFromCamera = poseFromMatrix(numbersOf(table, row, 12));
  if (worldFromCamera) return { timeNs: null, worldFromCamera };
  throw lineError(table.name, row.line, "its 12 values are not a rotation and a translation. Write [R|t] row by row.");
}
