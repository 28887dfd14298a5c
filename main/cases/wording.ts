import { PERIOD_NS } from "../../bitstreams/testbench/stimulus.js";
import type { CoreFault } from "../../drivers/board.js";
import { commandLine, formatCrop, numberedFrame } from "../../vision/wording.js";
import type { FailingClock } from "./failing-clock.js";
import type { FailingCase } from "./types.js";

const FAULTS: Record<CoreFault, string> = {
  "no-input": "the core hangs, and takes no more pixels",
  "no-end": "the core hangs, and sends no end beat",
  "early-end": "the core sends its end beat before it has taken the last pixel",
  runaway: "the core sends records without end",
  "stray-stream": "the core sends records on a stream that its manifest lacks",
};

export const commandLineOf = (words: readonly string[]): string => commandLine(words, process.platform === "win32");

export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;

function describeFailure({ fault, difference }: FailingCase): string {
  if (!difference) return fault ? FAULTS[fault] : "";
  const { stage, kind, x, y, record, detail } = difference;
  return `${stage}, ${kind} at ${x === null ? `record ${record}` : `(${x}, ${y})`}: ${detail}`;
}

function describeClock({ of, name, sample, frame }: FailingClock): string {
  if (of === "beat") return "the last beat that the core took or gave";
  if (!sample) return `the first wrong or missing record of ${name}`;
  const place = sample.x === null ? `sample ${sample.index}` : `(${sample.x}, ${sample.y})`;
  const field = sample.fields.find((each) => each.name === sample.field);
  const what = field
    ? `${field.name} is ${field.hardware?.decimal} in the core and ${field.model?.decimal} in the model`
    : `only the ${sample.kind === "missing" ? "model" : "core"} has it`;
  return `the first wrong value of the stage ${name}, at ${place} of frame ${frame}: ${what}`;
}

/** A case in a few sentences. */
export function describeCase(found: FailingCase): string[] {
  const { frames, failingClock, backPressure, failsInSimulation } = found;
  const [last, earlier] = [frames[frames.length - 1], frames.slice(0, -1).map(({ index }) => index)];
  const after = earlier.length > 0 ? `, after frame${earlier.length > 1 ? "s" : ""} ${earlier.join(", ")}` : "";
  const lines = [`The case is ${formatCrop(last.area)} of frame ${numberedFrame(last.index, last.name)}${after}.`];
  lines.push(`It fails: ${describeFailure(found)}.`);
  if (backPressure) {
    const [input, output] = [backPressure.input, backPressure.output].map((count) => Math.round(count / 2.56));
    lines.push(`It needs back-pressure: the input pauses for ${input} % of the time, and the output for ${output} %.`);
  } else if (failsInSimulation) {
    lines.push("It needs no back-pressure.");
  }
  if (failingClock) {
    const { clock } = failingClock;
    lines.push(`The failing clock is ${clock}, at ${(clock + 0.5) * PERIOD_NS} ns: ${describeClock(failingClock)}.`);
  }
  return lines;
}

export function readmeOf(found: FailingCase): string {
  const { design, board, origin, simulators, waves, notes } = found;
  const blocks = [
    `# A failing case of ${design}`,
    [...describeCase(found), ...notes].join("\n"),
    `To send the images to the board again (${board}, ${origin}):\n\n    ${commandLineOf(found.command)}`,
    "## Simulating",
    "Run one of these in this folder. `files.f` points at the design's own sources, so mend them and run it again.\n" +
      "The test bench prints PASS, or FAIL and the first difference. With `+vcd` it dumps every clock to `testbench.vcd`.",
    ...Object.entries(simulators).map(([name, command]) => `${name}:\n\n    ${command}`),
    waves &&
      `## Waves\n\n\`waves.vcd\` has clocks ${waves.from} to ${waves.to}. \`failing\` is high before the failing edge.`,
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
