import type { FrameDetail, OutputDescription, SessionHeader, Source } from "../../main/api/contract.js";
import { sourcesOf } from "../../vision/compare/sources.js";
import type { GreyImage } from "../../vision/image.js";

export { originOf, SOURCES, sourcesOf } from "../../vision/compare/sources.js";

export type Series = Source | "truth";
export type Shape = "circle" | "square" | "diamond" | "cross";
export type SourcePair = [Source, Source];

/**
 * One name and one shape for each source. Its colour is `--<source>` in theme.css; `onImage` is the same hue for
 * drawing on photographs, which look the same in both themes. The hues are Okabe and Ito's for colour-blind eyes.
 */
export const SERIES: Record<Series, { title: string; shape: Shape; onImage: string }> = {
  hardware: { title: "Hardware", shape: "circle", onImage: "#ffb224" },
  model: { title: "Model", shape: "square", onImage: "#5cb8f5" },
  reference: { title: "Reference", shape: "diamond", onImage: "#35d6a4" },
  truth: { title: "Truth", shape: "cross", onImage: "#ffffff" },
};

/** Kept for disagreement between hardware and model. */
export const FAULT_ON_IMAGE = "#ff4f79";

/** Outliers are ordinary, so they are pale and not the colour of a fault. */
export const OUTLIER_ON_IMAGE = "#e3d4ff";

/** The preferred pair if the session has both, or else its first two; one source twice if it has no other. */
export function pairOf(header: SessionHeader, preferred: SourcePair): SourcePair {
  const sources = sourcesOf(header);
  const usable = preferred[0] !== preferred[1] && preferred.every((source) => sources.includes(source));
  return usable ? preferred : [sources[0], sources[1] ?? sources[0]];
}

/** The outputs on offer: not those that the variant leaves out, nor planes that are empty for this frame. */
export function outputsIn({ design }: SessionHeader, { results, planes }: FrameDetail): OutputDescription[] {
  const isEmpty = ({ name, kind, absent }: OutputDescription): boolean =>
    (absent === true || kind === "plane") &&
    (["hardware", "model"] as const).every(
      (source) => !planes[source]?.[name]?.count && !results[source]?.[name]?.length,
    );
  const shown = design.outputs.filter((output) => !isEmpty(output));
  return shown.length > 0 ? shown : design.outputs.slice(0, 1);
}

/** The named output, or else the first; with `detail`, among those on offer in that frame. */
export function outputOf(header: SessionHeader, name: string | null, detail?: FrameDetail | null): OutputDescription {
  const outputs = detail ? outputsIn(header, detail) : header.design.outputs;
  return outputs.find((output) => output.name === name) ?? outputs[0];
}

/** What a source has for `output`: the reference is another design, with names of its own, and may have nothing. */
export function counterpartOf(
  header: SessionHeader,
  source: Source,
  output: OutputDescription,
): OutputDescription | undefined {
  if (source !== "reference") return output;
  const { outputs = [] } = header.reference ?? {};
  const alike = outputs.filter(({ kind, view, absent }) => kind === output.kind && view === output.view && !absent);
  return alike.find(({ name }) => name === output.name) ?? alike.at(0);
}

export const outputFor = (header: SessionHeader, source: Source, output: OutputDescription): OutputDescription =>
  counterpartOf(header, source, output) ?? output;

/** The picture that an output's coordinates are of, or the left one where the session lacks it. */
export const pictureOf = ({ image, right }: FrameDetail, { view }: OutputDescription): GreyImage =>
  (view === "right" && right) || image;
