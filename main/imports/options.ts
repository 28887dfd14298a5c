import { z } from "zod";
import type { LogOptions } from "./types.js";

const positive = z.number().positive();

export const logOptionsSchema = z.looseObject({
  column: z.record(z.string(), z.string()).optional(),
  volts: z.union([positive, z.record(z.string(), positive)]).optional(),
  shunt: z.union([positive, z.record(z.string(), positive)]).optional(),
  rate: positive.optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
  maxGap: positive.optional(),
}) satisfies z.ZodType<LogOptions>;
