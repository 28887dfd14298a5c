import { z } from "zod";
import { formatCrop } from "../../../../vision/wording.js";
import { runRequestSchema } from "../../../bench/request.js";
import { flagsOf, pathWord } from "../../../flags.js";
import { jobKind } from "../kind.js";

export const evaluate = jobKind({
  title: "evaluation",
  request: runRequestSchema
    .pick({ design: true, set: true, scale: true, crop: true, whiteLevel: true })
    .extend({ folder: z.string().min(1) }),
  run: async ({ folder, ...options }, progress) =>
    (await import("../../../bench/evaluate-design.js")).evaluateDesign(folder, { ...options, ...progress }),
  command: ({ folder, crop, whiteLevel, ...flags }) => [
    "evaluate",
    ...flagsOf({ ...flags, crop: crop && formatCrop(crop), "white-level": whiteLevel }),
    pathWord(folder),
  ],
  designs: ({ design }) => [design],
});
