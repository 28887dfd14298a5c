import type { z } from "zod";
import type { Settings } from "../../../vision/model.js";
import type { Progress } from "../../bench/progress.js";
import type { Manifest } from "../../designs/manifest.js";
import type { Equipment } from "./claim.js";

export interface JobProgress<Interim = never> extends Required<Progress> {
  /** What there is to show so far, such as a sweep's first points. Each call replaces the one before. */
  onInterim: (interim: Interim) => void;
}

/** One sort of long work. Its request, result and interim result are JSON and typed arrays. */
export interface JobKind<Request, Result, Interim = never> {
  /** Names the work in a sentence: "link test". */
  title: string;
  request: z.ZodType<Request>;
  /** Runs in a process of its own. Import the machinery here, so that other jobs do not wait for it to load. */
  run(request: Request, progress: JobProgress<Interim>): Promise<Result>;
  /** The arguments of `cornerbench` that do the same. */
  command(request: Request): string[];
  /** The designs whose code it runs. The user is asked about any that is not yet trusted. */
  designs?(request: Request): (string | undefined)[];
  /** The settings that it may run a design with, where they are more than its `set`. One may name an extractor. */
  settings?(request: Request, manifest: Manifest): Settings[];
  /** The board and instruments that it needs to itself. */
  board?(request: Request): Equipment;
}

/** Infers a kind's types from its schema and its function. */
export const jobKind = <Request, Result, Interim = never>(
  kind: JobKind<Request, Result, Interim>,
): JobKind<Request, Result, Interim> => kind;
