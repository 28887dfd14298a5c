// The result of a trace. Sessions store it, so it is plain data and is only ever added to.
import { numberedFrame } from "../wording.js";

export interface StageVerdict {
  name: string;
  description: string;
  /** `untapped`: the model did not show it in this frame, as when a setting leaves it out. */
  verdict: "agrees" | "differs" | "modelOnly" | "untapped";
  /** Samples; null for a side that has none to count. */
  modelCount: number | null;
  hardwareCount: number | null;
}

/** Text, because a field may be wider than a double is exact. */
export interface ShownValue {
  decimal: string;
  /** Two's complement in the field's width, or wider for a model's value that does not fit it. */
  binary: string;
}

export interface FieldValues {
  /** An array's element is `name[index]`. */
  name: string;
  differs: boolean;
  model: ShownValue | null;
  hardware: ShownValue | null;
}

/** The input around a sample, cut off at the frame's edges. */
export interface InputWindow {
  /** The input pixel that the sample lies on. */
  centre: { x: number; y: number };
  /** The top-left pixel of `rows`. */
  x: number;
  y: number;
  rows: number[][];
}

/** The columns and rows of a window that lie within `reach` of its centre. */
export function middleOf({ centre, x, y, rows }: InputWindow, reach: number): [xs: number[], ys: number[]] {
  const near = (first: number, length: number, middle: number): number[] =>
    Array.from({ length }, (_, i) => first + i).filter((at) => Math.abs(at - middle) <= reach);
  return [near(x, rows[0].length, centre.x), near(y, rows.length, centre.y)];
}

export interface WrongSample {
  /** `missing`: only the model has it. `extra`: only the hardware. `overflow`: the model's value needs more bits. */
  kind: "changed" | "missing" | "extra" | "overflow";
  /** Among the stage's samples, from 0: in the model's order, or the hardware's if it is extra. */
  index: number;
  /** In the stage's own coordinates; null where a sample has no place. */
  x: number | null;
  y: number | null;
  /** The first of `fields` that differs; null if a side lacks the sample. */
  field: string | null;
  fields: FieldValues[];
  window: InputWindow | null;
}

export interface Divergence {
  frame: number;
  frameName: string;
  /**
   * `stage`: `stage` is the first that differs. `records`: all stages agree and the records do not.
   * `unrepeatable`: something differed once, in `stage` if that is known, and not when the frame was sent again.
   */
  outcome: "stage" | "records" | "unrepeatable" | "agrees";
  stage: string | null;
  sample: WrongSample | null;
  /** False if the board did not do the same each time. `sample` is then the first wrong one of one attempt. */
  repeats: boolean;
  recordsDiffer: boolean;
  stages: StageVerdict[];
  /** The frames that were sent before it, after a reset. */
  earlierFrames: number;
  /** How often the frame was sent, and the link's bytes for the whole trace. */
  cost: { passes: number; bytesSent: number; bytesReceived: number };
}

export const comparedOf = (stages: readonly StageVerdict[]): string =>
  stages.some(({ verdict }) => verdict === "untapped") ? "all tapped stages" : "all stages";

/** In one sentence, for the command line and the app. */
export function headlineOf({ frame, frameName, outcome, stage, sample, stages }: Divergence): string {
  const name = `frame ${numberedFrame(frame, frameName)}`;
  if (sample) {
    const place = sample.x === null ? `sample ${sample.index}` : `x ${sample.x}, y ${sample.y}`;
    const what = {
      changed: `${sample.field} differs`,
      overflow: "the model's value does not fit the field",
      missing: "only the model has this sample",
      extra: "only the hardware has this sample",
    }[sample.kind];
    return `${name}, stage ${stage}, ${place}: ${what}.`;
  }
  if (outcome === "unrepeatable") {
    return (
      `The fault in ${name}${stage === null ? "" : `, stage ${stage},`} did not repeat when the frame was sent again. ` +
      "Look at timing, back-pressure, and state that the manifest does not declare."
    );
  }
  const last = stages.findLast(({ verdict }) => verdict === "agrees");
  if (!last) return `The model taps none of the core's stages, so ${name} could not be traced.`;
  if (outcome === "agrees") return `The records and ${comparedOf(stages)} agree in ${name}.`;
  return `In ${name}, ${comparedOf(stages)} agree and only the records differ: look after the stage ${last.name}.`;
}
