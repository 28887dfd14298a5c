import type { AnyHardware } from "../boards/raw-hardware.js";
import { describeOutputs } from "../designs/describe.js";
import type { Metering } from "../energy/metering.js";
import type { RecordedFrame } from "../frames/load-frame.js";
import type { FrameEntry } from "../frames/types.js";
import type { InputFeed } from "../inputs/feed.js";
import { inexactFields } from "../records/exactness.js";
import { countRecords, type OutputTables } from "../records/table.js";
import type { FrameSummary, Mismatch } from "../sessions/types.js";
import { mapAhead } from "../workers/ahead.js";
import type { WorkerPool } from "../workers/pool.js";
import { compareOutputs, type Difference } from "./differences.js";
import { withExplanations } from "./explanations.js";
import { Hardware } from "./hardware.js";
import type { RunPlan } from "./plan.js";
import type { PooledModel } from "./pooled-model.js";
import { replay } from "./replay.js";

export interface ComparedFrame extends RecordedFrame {
  entry: FrameEntry;
  results: { hardware?: OutputTables; model: OutputTables };
  summary: FrameSummary;
  differences: Difference[];
}

/** Gives each frame to the board and the model, and yields the two results with their differences. */
export function compareFrames(
  { request, design, sequence, loading, registers }: RunPlan,
  pool: WorkerPool,
  feed: InputFeed,
  model: PooledModel,
  hardware: AnyHardware | null,
  metering: Metering,
  onWarning?: (warning: string) => void,
): AsyncGenerator<ComparedFrame> {
  const outputs = describeOutputs(design.manifest);
  const warned = new Set<string>();
  const decoded = mapAhead(sequence.frames, pool.size + 1, async (entry) => ({
    entry,
    ...(await feed.loadForRecording(entry, loading)),
  }));
  // The next frame is already queued when the board ends one, so the board never waits for the host.
  // A replay must follow its own frame directly, since the core may keep state.
  const depth = request.loop ? 1 : pool.size + 2;
  const frames = mapAhead(metering.paced(decoded), depth, async ({ entry, image, png, pictures }, index) => {
    // Model and board each take their calls in order, so both switch at this frame.
    const { settings, changes } = registers.begin(index);
    model.retune(settings.model);
    const written = hardware?.retune(settings.board);
    const [expected, actual] = await Promise.all([
      model.step(image, { name: entry.name, index }),
      hardware?.process(image, entry.name),
      written,
    ]);
    const compared = actual && compareOutputs(index, outputs, expected, actual.tables, image);
    for (const { name, fields } of actual ? design.manifest.outputs : []) {
      for (const warning of inexactFields(expected[name], name, fields)) {
        if (!warned.has(warning)) onWarning?.(warning);
        warned.add(warning);
      }
    }
    const differences = compared?.differences ?? [];
    const tolerated = compared?.counts.tolerated || compared?.counts.ignored ? actual?.tables : undefined;
    const [frame, passes] = [{ image, name: entry.name, expected, tolerated }, request.loop];
    const loop =
      hardware instanceof Hardware && passes
        ? await metering.apart(() => replay(design.manifest, hardware, model, frame, passes))
        : null;

    let mismatch: Mismatch | null = null;
    if (differences[0])
      mismatch = { frame: index, stage: differences[0].stage, x: differences[0].x, y: differences[0].y };
    else if (loop && loop.checksum !== loop.expectedChecksum)
      mismatch = { frame: index, stage: "replay", x: null, y: null };

    const summary: FrameSummary = {
      index,
      name: entry.name,
      timeNs: entry.timeNs?.toString() ?? null,
      width: image.width,
      height: image.height,
      ...(image.records && { inputRecords: image.records.length }),
      records: { ...(actual && { hardware: countRecords(actual.tables) }), model: countRecords(expected) },
      differences: compared?.counts ?? null,
      mismatch,
      ...(changes.length > 0 && { changes }),
      counters: actual?.counters ?? null,
      ...(actual?.counters && { events: actual.events }),
      loop,
      link: hardware?.linkStatistics() ?? null,
      truth: {
        ...(entry.worldFromCamera && { worldFromCamera: entry.worldFromCamera }),
        ...(entry.imageFromFirst && { imageFromFirst: entry.imageFromFirst }),
      },
    };
    return {
      entry,
      image,
      png,
      pictures,
      results: { hardware: actual?.tables, model: expected },
      summary,
      differences,
    };
  });
  return withExplanations(design.manifest.outputs, frames);
}
