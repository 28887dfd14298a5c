// One frame, with what each source found in it.
import type { RecordTable } from "../../vision/compare/table.js";
import { captionOf, isSetAside } from "../../vision/figures.js";
import type { GreyImage, Rectangle } from "../../vision/image.js";
import { numberedFrame } from "../../vision/wording.js";
import { decodeImage } from "../frames/read-image.js";
import { recordsOf, type OutputTables } from "../records/table.js";
import { originOf, outputsFor, sourcesOf } from "../sessions/figures.js";
import type { Session } from "../sessions/session.js";
import type { FrameSummary, OutputDescription, Source } from "../sessions/types.js";
import { DRAWN_FIGURES, figureMarks } from "./figures.js";
import { badge, count, figure, remarks, section, table, tag, type Content } from "./html.js";
import { outline, picture, planeImage } from "./pictures.js";
import { legend, markers, SERIES, seriesKey } from "./series.js";
import type { Subject } from "./subject.js";

const DRAWN_POINTS = 3000;
const LISTED_RECORDS = 6;
const LISTED_ELEMENTS = 9;
const SHOWN_FIELDS = 3;

export interface Found {
  source: Source;
  output: OutputDescription;
  table: RecordTable;
}

export async function loadFrame(
  session: Session,
  index: number,
): Promise<{ image: GreyImage; found: Found[]; tables: Partial<Record<Source, OutputTables>> }> {
  const image = await decodeImage(await session.picture(index, "image"), `frame ${index} of ${session.path}`);
  const tables: Partial<Record<Source, OutputTables>> = {};
  const found: Found[] = [];
  for (const source of sourcesOf(session.header)) {
    const own = await session.tables(index, source);
    if (!own) continue;
    tables[source] = own;
    const outputs = outputsFor(session.header, source).filter(({ name, absent }) => !absent || own[name].count > 0);
    found.push(...outputs.map((output) => ({ source, output, table: own[output.name] })));
  }
  return { image, found, tables };
}

/** Null where the session lacks it. */
async function rightImageOf(session: Session, index: number): Promise<GreyImage | null> {
  if (!session.hasPicture(index, "right")) return null;
  return decodeImage(await session.picture(index, "right"), `the right image of frame ${index} of ${session.path}`);
}

export const frameTitle = ({ index, name }: FrameSummary): string => `Frame ${numberedFrame(index, name)}`;

export const stepFor = (points: number): number => Math.ceil(points / DRAWN_POINTS) || 1;

/** By place and not by order, so that two sources which agree keep the same points. */
export function thinned<Point extends { x: number; y: number }>(points: Point[], step: number): Point[] {
  return points.filter(({ x, y }) => (Math.imul(Math.round(x) * 4099 + Math.round(y), 0x9e3779b1) >>> 8) % step === 0);
}

/** The hardware's circles are the smaller, so that they show inside the model's squares. */
export function pointMarks(
  { source, table: { count: points, columns } }: Found,
  radius: number,
  step: number,
  part?: Rectangle,
): Content {
  const all = Array.from({ length: points }, (_, i) => ({ x: columns.x.values[i], y: columns.y.values[i] }));
  const inside = all.filter(
    ({ x, y }) => !part || (x >= part.x && x < part.x + part.width && y >= part.y && y < part.y + part.height),
  );
  const drawn = thinned(inside, step);
  return outline(markers(source, drawn, source === "hardware" ? 0.65 * radius : radius), SERIES[source].onImage);
}

export async function frameSection(
  { session, overview: { header, frames } }: Subject,
  index: number,
): Promise<Content> {
  if (frames.length === 0) return null;
  const { image, found } = await loadFrame(session, index);
  const keyOf = ({ source, table: { count: records } }: Found): Content =>
    seriesKey(source, ` ${count(records)} `, badge(originOf(header, source)));
  const ofKind = (kind: OutputDescription["kind"]): Found[] => found.filter(({ output }) => output.kind === kind);
  const points = ofKind("keypoints");
  const radius =
    Math.max(image.width / 700, image.height / 400, 0.3) * (points.some(({ table }) => table.count > 400) ? 2.2 : 3.6);
  // The reference finds other points, which would hide how well the other two agree.
  const groups = [
    points.filter(({ source, output }) => source !== "reference" && !output.view),
    points.filter(({ source, output }) => source === "reference" && !output.view),
    points.filter(({ source, output }) => source !== "reference" && output.view),
  ];
  const right = groups[2].length > 0 ? await rightImageOf(session, index) : null;
  const drawn = header.design.outputs.filter(({ kind }) => ["matches", "transform", "boxes", "track"].includes(kind));
  const captions = [
    `${header.design.id}, on ${image.width} × ${image.height} pixels`,
    `The reference, ${header.reference?.id}`,
    `The right image${right ? "" : "'s points, on the left image"}`,
  ];
  const pictures = groups.flatMap((group, i) => {
    if (group.length === 0 && (i > 0 || drawn.length > 0)) return [];
    const step = stepFor(Math.max(0, ...group.map(({ table }) => table.count)));
    const marks = group.toReversed().map((each) => pointMarks(each, radius, step));
    const fewer = step > 1 ? [`About one point in ${step} is drawn.`] : [];
    return figure(
      captions[i],
      picture(`Frame ${index}`, (i === 2 && right) || image, i > 0 ? 640 : 1280, marks),
      legend(group.map(keyOf)),
      remarks(fewer),
    );
  });

  for (const { name, kind } of drawn) {
    const sides = ofKind(kind).filter(({ source, output }) => source !== "reference" && output.name === name);
    if (sides.length === 0) continue;
    const asides = sides.some(({ table }) => recordsOf(table).some((record) => isSetAside(kind, record)));
    const notes = [
      ...(asides ? [kind === "matches" ? "Outliers are dotted." : "Boxes of background are not drawn."] : []),
      ...(kind === "transform" ? ["The outlines are the frame before and its middle half, under the transform."] : []),
      ...(sides.some(({ table }) => table.count > DRAWN_FIGURES) ? [`At most ${count(DRAWN_FIGURES)} are drawn.`] : []),
    ];
    const marks = sides.toReversed().map((side) => figureMarks(side, image));
    pictures.push(figure(name, picture(name, image, 640, marks), legend(sides.map(keyOf)), remarks(notes)));
  }

  const planes = header.design.outputs
    .filter(({ kind }) => kind === "plane")
    .flatMap(({ name, fields }) => {
      const sides = ofKind("plane").filter(
        ({ source, output, table }) => source !== "reference" && output.name === name && table.count > 0,
      );
      return fields.slice(0, sides.length > 0 ? SHOWN_FIELDS : 0).map((field) => {
        let [low, high] = [Infinity, -Infinity];
        for (const { table } of sides)
          for (const value of table.columns[field].values)
            if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
        if (low > high) [low, high] = [0, 0];
        const each = sides.map(
          (side) =>
            tag`<div>${picture(name, planeImage(side.table, field, low, high), 480)}${legend(keyOf(side))}</div>`,
        );
        return figure(
          `${name}: ${field}, from ${Number(low.toPrecision(6))} (black) to ${Number(high.toPrecision(6))} (white)`,
          tag`<div class="pair">${each}</div>`,
        );
      });
    });

  const lists = (["records", "transform", "labels", "track"] as const).flatMap(ofKind).map((each) => {
    const { count: records, columns } = each.table;
    const fields = each.output.fields.slice(0, 8);
    const cell = (field: string, i: number): string => {
      const { length, values } = columns[field];
      if (length !== null && length > LISTED_ELEMENTS) return `${length} values`;
      const own = values.subarray(i * (length ?? 1), (i + 1) * (length ?? 1));
      return Array.from(own, (value) => Number(value.toPrecision(length === null ? 9 : 5))).join(", ");
    };
    const caption =
      records > 0 && each.output.kind !== "records" ? captionOf(each.output, recordsOf(each.table)[0]) : "";
    const rows = Array.from({ length: Math.min(records, LISTED_RECORDS) }, (_, i) => [
      i,
      ...fields.map((field) => cell(field, i)),
    ]);
    return figure(
      `${each.output.name}${caption && `: ${caption}`}${records > LISTED_RECORDS ? `, the first ${LISTED_RECORDS}` : ""}`,
      table(["Record", ...fields.map((field) => `>${field}`)], rows),
      legend(keyOf(each)),
    );
  });
  const fewPixels = image.width <= 1.5 * image.height && pictures.length > 1;
  return section(
    frameTitle(frames[index]),
    fewPixels
      ? pictures.map((_, i) => i % 2 === 0 && tag`<div class="pair">${pictures.slice(i, i + 2)}</div>`)
      : pictures,
    planes,
    lists,
  );
}
