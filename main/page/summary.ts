// The top of the page: the verdict, the main figures, the user's notes and the warnings.
import { changesOf, describeChange } from "../../vision/compare/register-changes.js";
import { formatEstimate, formatQuantity } from "../../vision/metrics/statistics-text.js";
import { addFrame, emptyReport, type RunReport } from "../bench/report.js";
import { describeCounts, verdictOf } from "../bench/verdict.js";
import { boardOnlyOf, describeBoardOnly, originOf, sourcesOf, type FigureOrigin } from "../sessions/figures.js";
import type { SessionOverview } from "../sessions/types.js";
import { badge, capped, count, section, table, tag, type Content, type Markup } from "./html.js";
import type { Subject } from "./subject.js";

export interface Verdict {
  /** `incomplete`: no mismatch, in a run that did not reach its end. */
  state: "agrees" | "differs" | "incomplete" | "model-only";
  text: string;
}

function tallyOf({ header, path, frames }: SessionOverview): RunReport {
  const report = emptyReport(header, path);
  for (const frame of frames) addFrame(report, frame, []);
  return report;
}

export function verdictOn(overview: SessionOverview): Verdict {
  const { end, frames, header } = overview;
  const report = tallyOf(overview);
  const ending = { finished: "", stopped: "Stopped", failed: "Failed", cut: "Cut off" }[end?.outcome ?? "cut"];
  const text = `${ending && `${ending} after ${frames.length} of ${header.frames.count} frames. `}${verdictOf(report)}`;
  if (report.mismatchedFrames > 0) return { state: "differs", text };
  return { state: ending || frames.length === 0 ? "incomplete" : header.board ? "agrees" : "model-only", text };
}

export const titleOf = ({ name, header }: SessionOverview): string =>
  name || `${header.design.id} on ${header.frames.title}`;

export function summarySection({ overview, timing, energy }: Subject): Markup {
  const { header, frames, end, notes } = overview;
  const { board, design, startedAt } = header;
  const { state, text } = verdictOn(overview);
  const [source] = sourcesOf(header);
  const origin = originOf(header, source);
  const report = tallyOf(overview);
  const basis = board && [
    frames.length > 0 && describeCounts(report.totals).map((line, i) => `${i === 0 ? "Records: " : ""}${line} `),
    origin === "measured"
      ? `The hardware is a physical ${board.title}.`
      : origin === "unverified"
        ? "The hardware is unverified: nothing shows whether a physical or a simulated board was behind its link."
        : "The hardware is simulated: no figure here was measured on a board.",
  ];
  const tile = (title: string, value: string, own: FigureOrigin): Markup =>
    tag`<div><span>${title}</span><b>${value}</b>${badge(own)}</div>`;
  const error = end?.paths[source]?.rmseMetres;
  const tiles = [
    frames.length > 0 &&
      tile("Records a frame", count((report.hardware ?? report.model).records / frames.length), origin),
    timing && tile("Clocks a frame", count(timing.core.cycles.mean), timing.origin),
    timing &&
      tile(
        `Core's frames/s${timing.core.waitedForLink ? ", at most" : ""}`,
        count(timing.core.framesPerSecond),
        timing.origin,
      ),
    energy?.sum && tile("Energy a frame", formatEstimate(energy.sum.total.joulesPerFrame, "J"), energy.origin),
    typeof error === "number" && tile("Path error", formatQuantity(error, "m"), origin),
  ];
  const sign = { agrees: "✓", differs: "✕", incomplete: "!", "model-only": "i" }[state];
  return tag`<header><div class="verdict ${state}"><i aria-hidden="true">${sign}</i><div><strong>${text}</strong>${basis && tag`<p>${basis}</p>`}${end?.error && tag`<p>${end.error}</p>`}</div></div>
<h1>${titleOf(overview)}</h1>
<p class="byline">${design.title} · ${board ? board.title : "model only"} · ${startedAt.slice(0, 16).replace("T", " ")} UTC</p>
${notes && tag`<p class="notes">${notes}</p>`}<div class="tiles">${tiles}</div></header>\n`;
}

export function warningsOf({ overview: { header, frames, end }, energy }: Subject): string[] {
  const missed = header.board?.timing?.met === false ? ["The bitstream did not meet its timing constraints."] : [];
  const planted = boardOnlyOf(header).map(describeBoardOnly);
  return [
    ...new Set([
      ...planted,
      ...changesOf({ frames }).map(describeChange),
      ...(header.warnings ?? []),
      ...missed,
      ...(end?.warnings ?? []),
      ...(energy?.warnings ?? []),
    ]),
  ];
}

export function warningsSection(subject: Subject): Content {
  const [shown, more] = capped(warningsOf(subject), 30, "warnings");
  return (
    shown.length > 0 &&
    section("Warnings", tag`<ul class="warnings">${shown.map((warning) => tag`<li>${warning}</li>`)}</ul>`, more)
  );
}

export function markersSection({ overview }: Subject): Content {
  const [shown, more] = capped(overview.markers, 100, "markers");
  const rows = shown.map(({ id, seconds, frame, text }) => [
    id,
    `${seconds.toFixed(3)} s`,
    frame,
    tag`<span class="notes">${text}</span>`,
  ]);
  return rows.length > 0 && section("Markers", table([">No.", ">Time", ">Frame", "Text"], rows), more);
}
