import { Explainer } from "../../vision/compare/explainer.js";
import type { OutputSpec } from "../designs/manifest.js";
import { rulesOf } from "../records/kinds/index.js";
import { originOf } from "../records/packing.js";
import { rereadingsOf } from "../records/rereadings.js";
import type { ComparedFrame } from "./compare-frames.js";
import { RUN_SIDES } from "./differences.js";

export function explainerOf(output: OutputSpec, names = RUN_SIDES): Explainer {
  return new Explainer({
    name: output.name,
    kind: output.kind,
    rules: rulesOf(output),
    names,
    origin: { x: originOf(output, "x"), y: originOf(output, "y") },
    rereadings: () => rereadingsOf(output),
  });
}

/** From the first mismatch on, gives each frame's summary the explanations that fit all frames up to it. */
export async function* withExplanations(
  outputs: readonly OutputSpec[],
  frames: AsyncIterable<ComparedFrame>,
): AsyncGenerator<ComparedFrame> {
  const explainers = outputs.map((output) => explainerOf(output));
  let mismatched = false;
  for await (const frame of frames) {
    const { results, summary, differences } = frame;
    const { model, hardware } = results;
    const size = { width: summary.width, height: summary.height };
    outputs.forEach(({ name }, i) => {
      const differs = differences.some(({ stage }) => stage === name);
      if (hardware) explainers[i].add({ expected: model[name], actual: hardware[name], size }, differs);
    });
    mismatched ||= differences.length > 0;
    if (mismatched) summary.explanations = explainers.flatMap((explainer) => explainer.explanations());
    yield frame;
  }
}
