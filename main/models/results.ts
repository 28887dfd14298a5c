import type { Size } from "../../vision/compare/table.js";
import type { OutputSpec } from "../designs/manifest.js";
import { emptyFrame, fitted, parseDump, readDumpBytes } from "../dumps/read.js";
import type { DumpFormat } from "../dumps/types.js";
import { InputError } from "../errors.js";
import { IMAGE_FORMATS } from "../frames/read-image.js";
import type { Raster } from "../frames/image-format.js";
import { planeSizeOf } from "../records/kinds/plane.js";
import { isAbsent } from "../records/settled.js";
import type { RecordTable } from "../records/table.js";
import { decodeText } from "../text/decode.js";

/** An output that the variant does not produce needs no file, and neither does a plane with no pixels. */
export function isDue(output: OutputSpec, frame: Size): boolean {
  const { width, height } = planeSizeOf(output, frame);
  return !isAbsent(output) && width * height > 0;
}

/** A file with one output of one frame: a dump, or an image for a plane. Without `format` the content decides. */
export async function readResult(
  path: string,
  output: OutputSpec,
  frame: Size,
  format?: DumpFormat,
): Promise<RecordTable> {
  if (!isDue(output, frame)) return fitted(emptyFrame(path, output), output, frame);
  const bytes = Buffer.from(await readDumpBytes(path));
  const image = output.kind === "plane" && format !== "binary" && IMAGE_FORMATS.find((each) => each.recognises(bytes));
  const size = planeSizeOf(output, frame);
  const refuseSize = (has: string): never => {
    throw new InputError(
      `${path} has ${has} pixels, and the plane "${output.name}" is ${size.width}x${size.height}. Check the manifest's size.`,
    );
  };
  if (image) {
    const raster = await image.decode(bytes, path);
    if (raster.width !== size.width || raster.height !== size.height) refuseSize(`${raster.width}x${raster.height}`);
    return planeOf(raster, path, output);
  }
  const { frames, format: read } = parseDump(bytes, path, output, { format });
  if (frames.length > 1) throw new InputError(`${path} holds ${frames.length} frames. Give each its own file.`);
  const table = fitted(frames.at(0) ?? emptyFrame(path, output), output, frame);
  if (output.kind === "plane" && table.count !== size.width * size.height) refuseSize(String(table.count));
  // Words alone read as a header over no records, but may be a program's complaint.
  const words = table.count === 0 && read === "csv" ? /^\s*(\p{L}.*)/mu.exec(decodeText(bytes))?.[1] : undefined;
  if (words && !output.fields.some(({ name }) => words.toLowerCase().split(/\W+/).includes(name.toLowerCase()))) {
    throw new InputError(`${path} holds "${words.slice(0, 80)}" and no records. With none, write a header or nothing.`);
  }
  return table;
}

/** The samples are the fields' raw bits, never scaled to the image's white. */
function planeOf(
  { width, height, channels, colour, samples, whiteLevel }: Raster,
  path: string,
  { name, fields }: OutputSpec,
): RecordTable {
  if (fields.length !== (colour ? 3 : 1)) {
    const names = fields.map((field) => field.name).join(", ");
    throw new InputError(`${path} is ${colour ? "in colour" : "grey"}, and the plane "${name}" has ${names}. Use CSV.`);
  }
  if (fields.some(({ float }) => float))
    throw new InputError(`${path} is an image, and "${name}" holds floats. Use CSV.`);
  const count = width * height;
  const columns = fields.map(({ name: field, bits, signed, fractionBits, scale }, channel) => {
    const sampleRange = whiteLevel > 255 ? 2 ** 16 : 2 ** 8;
    const half = (bits ? 2 ** bits : sampleRange) / 2;
    // A negative value has the field's width, or its sign extended to the sample's. Any other stays, and so differs.
    const withSign = (raw: number): number =>
      raw < half ? raw : raw < 2 * half ? raw - 2 * half : raw >= sampleRange - half ? raw - sampleRange : raw;
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      const raw = samples[i * channels + channel];
      values[i] = ((signed ? withSign(raw) : raw) / 2 ** fractionBits) * scale;
    }
    return [field, { length: null, values }] as const;
  });
  return { count, columns: Object.fromEntries(columns), size: { width, height } };
}
