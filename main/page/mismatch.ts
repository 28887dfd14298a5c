import { middleOf, type Divergence, type InputWindow } from "../../vision/compare/divergence.js";
import { isPositioned } from "../../vision/compare/kinds.js";
import type { GreyImage, Rectangle } from "../../vision/image.js";
import { compareOutputs, type Difference } from "../bench/differences.js";
import { summariseDivergence } from "../bench/verdict.js";
import { originOf, type FigureOrigin } from "../sessions/figures.js";
import { frameTitle, loadFrame, pointMarks, stepFor, thinned, type Found } from "./frame.js";
import { badge, code, count, figure, remarks, section, table, tag, type Content } from "./html.js";
import { outline, picture } from "./pictures.js";
import { FAULT, legend, seriesKey, short, swatch } from "./series.js";
import type { Subject } from "./subject.js";

const LISTED = 8;
const CLOSE_UP_WIDTH = 44;
const WINDOW_REACH = 5;
const VERDICTS = {
  agrees: "agrees",
  differs: tag`<b class="fault">differs</b>`,
  modelOnly: "only in the model",
  untapped: "not tapped",
};

export async function mismatchSection({ session, overview: { header, frames, end } }: Subject): Promise<Content> {
  const first = frames.find(({ mismatch }) => mismatch);
  if (!first) return null;
  const origin = originOf(header, "hardware");
  const { image, found, tables } = await loadFrame(session, first.index);
  const { model, hardware } = tables;
  const differences =
    model && hardware ? compareOutputs(first.index, header.design.outputs, model, hardware, image).differences : [];
  const explanations = frames.findLast((frame) => frame.explanations)?.explanations ?? [];
  const rows = differences
    .slice(0, LISTED)
    .map(({ stage, x, y, record, kind, detail }) => [stage, x ?? `no. ${record}`, y, kind, detail]);
  const replay =
    differences.length === 0 && tag`<p>It agrees when streamed, but its checksum differs when looped at full rate.</p>`;
  return section(
    `First mismatch: ${frameTitle(first).replace("F", "f")}`,
    replay,
    picturesOf(image, found, differences, origin),
    explanations.map(({ output, text }) => tag`<p class="cause"><b>Likely cause (${output}).</b> ${text}</p>`),
    rows.length > 0 &&
      figure(
        [differences.length > LISTED ? `The first ${LISTED} differences ` : "The differences ", badge(origin)],
        table(["Output", ">x", ">y", "Kind", "Detail"], rows),
      ),
    end?.divergence
      ? traceOf(end.divergence, origin)
      : remarks(["This session holds no trace. The trace command finds the first stage that differs."]),
  );
}

function picturesOf(image: GreyImage, found: Found[], differences: Difference[], origin: FigureOrigin): Content {
  // A plane of another size has coordinates of its own, as the right image has, which would mislead on the frame.
  const places = differences.flatMap(({ stage, x, y }) => {
    const own = found.find(({ output }) => output.name === stage);
    const { width, height } = own?.table.size ?? image;
    return !own?.output.view && x !== null && y !== null && width === image.width && height === image.height
      ? { x, y }
      : [];
  });
  if (places.length === 0) return figure("The frame", picture("The frame", image, 480));
  const width = Math.min(CLOSE_UP_WIDTH, image.width);
  const height = Math.min(image.height, Math.max(9, Math.round((width * image.height) / image.width)));
  const start = (middle: number, side: number, whole: number): number =>
    Math.max(0, Math.min(whole - side, Math.round(middle - (side - 1) / 2)));
  const part: Rectangle = {
    x: start(places[0].x, width, image.width),
    y: start(places[0].y, height, image.height),
    width,
    height,
  };
  const near = places.filter(({ x, y }) => Math.abs(x - places[0].x) < width && Math.abs(y - places[0].y) < height);
  const step = stepFor(places.length);
  const isPlane = found.some(({ output }) => output.kind === "plane" && output.name === differences[0].stage);
  const fewer = isPlane
    ? ["Of a plane, only the first hundred differences are marked."]
    : step > 1
      ? [`About one difference in ${step} is marked.`]
      : [];
  const boxes = (at: typeof places, r: number): Content =>
    outline(
      at.map(({ x, y }) => `M${short(x - r)} ${short(y - r)}h${2 * r}v${2 * r}h${-2 * r}z`).join(""),
      FAULT.onImage,
    );
  const points = found.filter(
    ({ source, output }) =>
      source !== "reference" &&
      (output.kind === "keypoints" ? !output.view : isPositioned(output.kind) && output.name === differences[0].stage),
  );
  const frame = outline(`M${part.x - 0.5} ${part.y - 0.5}h${width}v${height}h${-width}z`, "#fff");
  return tag`<div class="whole"><div class="pair">${[
    figure(
      "Where the frame differs",
      picture("The frame's differences", image, 640, [boxes(thinned(places, step), short(image.width / 200)), frame]),
    ),
    figure(
      `Around x ${short(places[0].x)}, y ${short(places[0].y)}`,
      picture(
        "The first difference",
        image,
        640,
        [boxes(near, points.length > 0 ? 1.3 : 0.5), points.toReversed().map((each) => pointMarks(each, 0.8, 1, part))],
        part,
      ),
    ),
  ]}</div>${legend(swatch(FAULT.onImage, "Difference"), points.length > 0 && [seriesKey("hardware", " ", badge(origin)), seriesKey("model", " ", badge("computed"))])}${remarks(fewer)}</div>`;
}

function traceOf(divergence: Divergence, origin: FigureOrigin): Content {
  const { sample, stages } = divergence;
  const fields = (sample?.fields ?? [])
    .filter(({ differs }, _, all) => differs || all.length <= LISTED)
    .slice(0, LISTED);
  const values = fields.map(({ name, differs, model, hardware }) => [
    differs ? tag`<b class="fault">${name}</b>` : name,
    ...[model, hardware].flatMap((value) => [value?.decimal ?? "–", value && code(value.binary)]),
  ]);
  const samples = (value: number | null): string => (value === null ? "–" : count(value));
  const rows = stages.map(({ name, verdict, modelCount, hardwareCount, description }) => [
    name,
    VERDICTS[verdict],
    samples(modelCount),
    samples(hardwareCount),
    description,
  ]);
  return [
    tag`<h3>Trace ${badge(origin)}</h3><p>${summariseDivergence(divergence).join(" ")}</p>`,
    table(["Stage", "Verdict", ">Model's samples", ">Hardware's", "Does"], rows),
    table(["Field", ">Model", ">in binary", ">Hardware", ">in binary"], values),
    sample?.window && figure("The input pixels around that sample", windowOf(sample.window)),
  ];
}

function windowOf(window: InputWindow): Content {
  const { centre, x, y, rows } = window;
  const [xs, ys] = middleOf(window, WINDOW_REACH);
  const cell = (u: number, v: number): Content =>
    tag`<td${u === centre.x && v === centre.y && tag` class="centre"`}>${rows[v - y][u - x]}</td>`;
  return tag`<table class="window"><tr><th>y \\ x</th>${xs.map((u) => tag`<th>${u}</th>`)}</tr>${ys.map((v) => tag`<tr><th>${v}</th>${xs.map((u) => cell(u, v))}</tr>`)}</table>`;
}
