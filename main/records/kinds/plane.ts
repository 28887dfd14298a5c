// One record for each pixel, in raster order and with no coordinates.
import { comparePlanes, isReshaped, nextFault, PIXEL } from "../../../vision/compare/planes.js";
import { isNear, limitOf } from "../../../vision/compare/rules.js";
import type { Column, Scalars, Size } from "../../../vision/compare/table.js";
import type { Plane } from "../../../vision/image.js";
import type { OutputSpec } from "../../designs/manifest.js";
import { evaluate, evaluateMargin, evaluatePixels } from "../../designs/schema/amount.js";
import { InputError } from "../../errors.js";
import { isAbsent } from "../settled.js";
import { onStep } from "../table.js";
import type { Kind, RecordDifference } from "./kind.js";
import { describeChange } from "./lists.js";

const LISTED_PIXELS = 100;
const ROUNDINGS = { down: Math.floor, up: Math.ceil, nearest: Math.round };

type Sized = Pick<OutputSpec, "size" | "when" | "settings">;

/** Each side by its own formula, or else the frame's less the margin, then divided. */
export function planeSizeOf(output: Sized, frame: Size): Size {
  if (isAbsent(output)) return { width: 0, height: 0 };
  const { size = {}, settings } = output;
  const { left, right, top, bottom } = evaluateMargin(size.margin, settings, frame);
  const divide = evaluate(size.divide ?? 1, settings, frame);
  if (divide <= 0) throw new InputError(`The manifest's divisor "${size.divide}" gives ${divide}. Make it positive.`);
  // Binary fractions must not tip a whole quotient, such as 33 / 1.1, to the wrong side.
  const divided = (pixels: number): number =>
    ROUNDINGS[size.round ?? "down"](Number((Math.max(0, pixels) / divide).toFixed(9)));
  return {
    width: evaluatePixels(size.width ?? divided(frame.width - left - right), settings, frame),
    height: evaluatePixels(size.height ?? divided(frame.height - top - bottom), settings, frame),
  };
}

/** About where a pixel of the plane lies in the frame. */
export function placeInFrame(output: Sized, frame: Size, x: number, y: number): { x: number; y: number } {
  const { left, right, top, bottom } = evaluateMargin(output.size?.margin, output.settings, frame);
  const { width, height } = planeSizeOf(output, frame);
  return {
    x: left + Math.round((x * (frame.width - left - right)) / (width || 1)),
    y: top + Math.round((y * (frame.height - top - bottom)) / (height || 1)),
  };
}

export function isPlane(value: unknown): value is Plane<ArrayLike<unknown>> {
  const { width, height, data } = (value ?? {}) as Partial<Plane<unknown>>;
  return typeof width === "number" && typeof height === "number" && (Array.isArray(data) || ArrayBuffer.isView(data));
}

/** A copy, because a kernel's memory is used again. It keeps its type, so a value too large for its field shows. */
function samplesOf(data: ArrayLike<unknown>, width: number, what: string, float = false): Scalars {
  if (data instanceof Uint8Array || data instanceof Uint8ClampedArray) return new Uint8Array(data);
  const wide = Array.isArray(data) || data instanceof BigInt64Array || data instanceof BigUint64Array;
  const values = wide ? Float64Array.from(data, Number) : (data as Scalars).slice();
  const real = values instanceof Float32Array || values instanceof Float64Array;
  const bad = real && !float ? values.findIndex((value) => !Number.isFinite(value)) : -1;
  if (bad >= 0) throw new Error(`pixel (${bad % width}, ${Math.floor(bad / width)}) of ${what} must be a number`);
  return values;
}

export const plane: Kind = {
  ordered: true,

  fromModel(value, output, frame) {
    const size = planeSizeOf(output, frame);
    const { width, height } = size;
    const alone = output.fields.length === 1;
    const columns: Record<string, Column> = {};
    for (const field of output.fields) {
      const { name, float } = field;
      const what = alone ? `the plane "${output.name}"` : `the field ${name} of "${output.name}"`;
      const given = alone && isPlane(value) ? value : (value as Record<string, unknown> | undefined)?.[name];
      if (width * height === 0 && (!isPlane(given) || isAbsent(output))) {
        columns[name] = { length: null, values: new Uint8Array() };
        continue;
      }
      if (!isPlane(given)) throw new Error(`step returned no { width, height, data } for ${what}`);
      if (width * height > 0 && (given.width !== width || given.height !== height)) {
        throw new Error(
          `${what} is ${given.width}x${given.height}, and its manifest's size makes it ${width}x${height} for a ${frame.width}x${frame.height} frame`,
        );
      }
      if (given.data.length !== width * height) {
        throw new Error(`${what} has ${given.data.length} values for its ${width}x${height} pixels`);
      }
      const values = samplesOf(given.data, width, what, float);
      const isScaled = field.scale !== 1 && values instanceof Float64Array;
      columns[name] = { length: null, values: isScaled ? values.map((value) => onStep(value, field)) : values };
    }
    return { count: width * height, columns, size };
  },

  inFrame: (table, output, frame) => ({ ...table, size: planeSizeOf(output, frame) }),

  compare(expected, actual, { rules, names }) {
    const { size, counts, verdicts } = comparePlanes(expected, actual, rules);
    const sized = (expected.size ?? actual.size) !== undefined && size.width > 0;
    const placeOf = (i: number): Pick<RecordDifference, "x" | "y" | "record"> =>
      sized ? { x: i % size.width, y: Math.floor(i / size.width) } : { x: null, y: null, record: i };
    const differences: RecordDifference[] = [];
    let i = nextFault(verdicts, -1);
    for (; verdicts[i] === PIXEL.changed && differences.length < LISTED_PIXELS; i = nextFault(verdicts, i)) {
      const details = rules.fields.flatMap((field) => {
        const [wanted, got] = [expected, actual].map(({ columns }) => columns[field.name].values[i]);
        return isNear(wanted, got, limitOf(field)) ? [] : describeChange(field.name, wanted, got, names);
      });
      differences.push({ kind: "changed", ...placeOf(i), detail: details.join("; ") });
    }
    if (actual.count !== expected.count) {
      const [kind, too] = actual.count < expected.count ? (["missing", "few"] as const) : (["extra", "many"] as const);
      const shape = sized ? ` (the plane is ${size.width}x${size.height})` : "";
      const detail = `${names.actual} has ${actual.count} pixels and ${names.expected} ${expected.count}${shape}: ${counts[kind]} too ${too}`;
      // A wrong count usually puts every later pixel in the wrong, and must not be lost behind them.
      const at = Math.min(1, differences.length);
      differences.splice(at, 0, { kind, ...placeOf(Math.min(actual.count, expected.count)), detail });
    } else if (isReshaped(expected, actual)) {
      const detail = `a row has ${actual.size?.width} pixels in ${names.actual} and ${size.width} in ${names.expected}`;
      differences.push({ kind: "missing", ...placeOf(0), detail });
    }
    return { counts, differences };
  },
};
