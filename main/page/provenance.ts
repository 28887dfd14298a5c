import { basename } from "node:path";
import { commandWithChanges } from "../../vision/compare/register-changes.js";
import { formatQuantity } from "../../vision/metrics/statistics-text.js";
import type { Settings } from "../../vision/model.js";
import { formatCrop } from "../../vision/wording.js";
import { version } from "../places.js";
import { figuresOf, reportsAmong, titleOf } from "../reports/figures.js";
import { boardSetOf } from "../sessions/figures.js";
import { commandLine, badge, capped, code, count, facts, figure, remarks, section, tag, type Content } from "./html.js";
import type { Subject } from "./subject.js";

export async function estimatesSection({ session }: Subject): Promise<Content> {
  const reports = reportsAmong(await session.attachments()).map((report) =>
    figure(
      [titleOf(report), " ", badge("estimated")],
      facts(figuresOf(report).map(({ title, text }) => [title, text])),
      report.sha256 && tag`<p class="remark">${report.file}, SHA-256 ${code(report.sha256.slice(0, 16))}…</p>`,
    ),
  );
  return reports.length > 0 && section("The vendor's estimates", tag`<div class="cards">${reports}</div>`);
}

const listed = (settings: Settings): Content =>
  Object.entries(settings).map(([name, value]) => [code(`${name}=${String(value)}`), " "]);

export async function provenanceSection({ session, overview, instruments }: Subject): Promise<Content> {
  const { header, frames, end, path } = overview;
  const { design, board, reference, startedAt } = header;
  const command = commandWithChanges(overview);
  const { source, title, crop, scale, notes } = header.frames;
  const own = boardSetOf(header);
  const link = frames.at(-1)?.link;
  const withdrawn = (await session.imports()).filter((each) => each.withdrawn);
  const [shownNotes, more] = capped(notes, 10, "notes");
  return section(
    "Provenance",
    facts([
      ["Command", commandLine(command)],
      ["Session", `${basename(path)}, format ${header.format}`],
      ["Recorded", `${startedAt} by Cornerbench ${header.version}${end ? `, in ${count(end.wallSeconds)} s` : ""}`],
      ["This page", `by Cornerbench ${version}`],
      ["Design", [`${design.id}, SHA-256 `, code(design.hash)]],
      ["Settings", Object.keys(design.settings).length > 0 && listed(design.settings)],
      [
        "Board",
        board && [
          `${board.title} (${board.id})${board.identity ? ` at ${formatQuantity(board.identity.clockHz, "Hz")}` : ""} `,
          badge(board.origin),
        ],
      ],
      ["Board's own settings", Object.keys(own).length > 0 && listed(own)],
      [
        "Build",
        board?.identity && [
          code(board.identity.buildHash),
          ` of ${board.identity.designId}, protocol ${board.identity.protocolVersion}`,
        ],
      ],
      [
        board?.identity?.simulated ? "Simulation" : "Bitstream",
        board && (board.bitstreamHash ? ["SHA-256 ", code(board.bitstreamHash)] : "what the board already held"),
      ],
      [
        "Worst slack",
        typeof board?.timing?.slackNs === "number" && [`${board.timing.slackNs} ns `, badge("estimated")],
      ],
      [
        "Link",
        board?.link &&
          `${board.link.name}${board.link.baud ? ` at ${count(board.link.baud)} baud` : ""}${link ? `, ${count(link.packetsResent)} packets sent again` : ""}`,
      ],
      ["Reference", reference && [`${reference.id}, SHA-256 `, code(reference.hash), " ", listed(reference.settings)]],
      [
        "Frames",
        [
          `${count(frames.length)} of ${title}, from `,
          code(source),
          scale ? `, scaled by ${Number(scale.toPrecision(6))}` : null,
          crop && `, cropped to ${formatCrop(crop)}`,
          remarks(shownNotes),
          more,
        ],
      ],
      ...instruments.map(({ id, title: model, address, kind, rateHz, samples, origin }): [string, Content] => [
        kind === "imported" ? "Imported log" : "Instrument",
        [
          `${id}: ${model}, `,
          code(address),
          `, ${count(samples)} samples at ${formatQuantity(rateHz, "Hz")} `,
          badge(origin),
        ],
      ]),
      ["Withdrawn imports", withdrawn.map(({ id, name }) => `${name} (${id})`).join(", ")],
    ]),
    tag`<footer>${badge("measured")} on a physical board. ${badge("simulated")} from the design's Verilog in a simulator. ${badge("computed")} by a model in software. ${badge("estimated")} by a formula or a vendor's tool. ${badge("published")} in the design's paper.</footer>`,
  );
}
