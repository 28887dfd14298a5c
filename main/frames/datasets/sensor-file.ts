// EuRoC's sensor.yaml, which also serves as the calibration of a user's own camera.
import { parse } from "yaml";
import { z } from "zod";
import { IDENTITY_POSE } from "../../../vision/geometry/pose.js";
import type { Camera, Pose } from "../../../vision/geometry/types.js";
import { InputError, messageOf } from "../../errors.js";
import { readText } from "../../text/decode.js";
import { plainYaml } from "../../text/yaml.js";
import { checkYamlLimits } from "../../text/yaml-limits.js";
import { poseFromMatrix } from "../../trajectories/rigid.js";

export interface Sensor {
  /** T_BS; the identity where the file gives none. */
  bodyFromSensor: Pose;
  /** Missing where the file describes no camera, or one with a lens that is not modelled here. */
  camera?: Camera;
  metresPerDepthUnit?: number;
  /** Why there is no camera. */
  notes: string[];
}

const RADIAL_TANGENTIAL = ["radial-tangential", "radtan", "plumb_bob", "none"];

const positive = z.number().positive();
const schema = z.object({
  T_BS: z.object({ data: z.array(z.number()).length(16) }).optional(),
  camera_model: z.string().trim().toLowerCase().default("pinhole"),
  intrinsics: z.tuple([positive, positive, z.number(), z.number()]).optional(),
  distortion_model: z.string().trim().toLowerCase().default("radial-tangential"),
  distortion_coefficients: z.array(z.number()).default([]),
  metres_per_depth_unit: positive.optional(),
});

const NEEDED: Readonly<Record<string, string>> = {
  T_BS: "a `data` list of 16 numbers: a 4x4 rigid transform, row by row",
  intrinsics: "[fx, fy, cx, cy], in pixels and with decimal points",
  distortion_coefficients: "[k1, k2, p1, p2], or those and k3",
  metres_per_depth_unit: "a number above 0",
};

export async function readSensorFile(path: string): Promise<Sensor> {
  const refuse = (key: string): never => {
    throw new InputError(`${path}: ${key} is not valid. Give ${NEEDED[key] ?? "a name"}.`);
  };
  const checked = schema.safeParse(parseSettings(await readText(path), path));
  const fields = checked.data ?? refuse(String(checked.error?.issues[0].path[0]));
  const sensor: Sensor = {
    bodyFromSensor: fields.T_BS ? (poseFromMatrix(fields.T_BS.data) ?? refuse("T_BS")) : IDENTITY_POSE,
    metresPerDepthUnit: fields.metres_per_depth_unit,
    notes: [],
  };
  if (!fields.intrinsics) return { ...sensor, notes: [`${path} has no intrinsics, so it calibrates no camera.`] };
  if (fields.camera_model !== "pinhole" || !RADIAL_TANGENTIAL.includes(fields.distortion_model)) {
    const lens = `a ${fields.camera_model} camera with ${fields.distortion_model} distortion`;
    return { ...sensor, notes: [`${path} describes ${lens}, but only pinhole with radial-tangential is supported.`] };
  }
  const distortion = fields.distortion_coefficients;
  if (![0, 4, 5].includes(distortion.length)) refuse("distortion_coefficients");
  const [fx, fy, cx, cy] = fields.intrinsics;
  return { ...sensor, camera: { fx, fy, cx, cy, distortion } };
}

function parseSettings(text: string, path: string): object {
  checkYamlLimits(text, path);
  let value: unknown;
  try {
    // Nothing in these files is nested twice, so a tab's depth is never in doubt.
    const plain = plainYaml(text).replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length));
    value = parse(plain.replaceAll("\u00a0", " "), { logLevel: "error" });
  } catch (error) {
    throw new InputError(`${path} is not valid YAML: ${messageOf(error).replace(/:?\n[^]*/, "")}. Mend it there.`);
  }
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  throw new InputError(`${path} holds no settings. It needs lines such as "intrinsics: [fx, fy, cx, cy]".`);
}
