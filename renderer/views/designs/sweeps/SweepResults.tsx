import { type ReactNode, useRef, useState } from "react";
import type { Sweep } from "../../../../main/sweeps/types.js";
import { describeCheapest, placePoints, settingsToRun } from "../../../../vision/exploration/front.js";
import { describePoint, factsOf, formatMetric } from "../../../../vision/exploration/metrics.js";
import { cheapestWithin, type Objective } from "../../../../vision/exploration/pareto.js";
import { Field } from "../../../controls/Field.js";
import { Picker } from "../../../controls/Picker.js";
import { Remarks } from "../../../controls/remarks.js";
import { SavePlot } from "../../../drawing/SavePlot.js";
import { isActive } from "../../../state/bench.js";
import { useActions, useApp } from "../../../state/store.js";
import { Sheet } from "../Sheet.js";
import { ParetoPlot } from "./ParetoPlot.js";

/** More are in the plot and the CSV file. */
const LISTED = 200;

export function SweepResults({ sweep }: { sweep: Sweep }): ReactNode {
  const { chooseDesign, changeSetup, prefer, startRun } = useActions();
  const running = useApp(({ run }) => isActive(run));
  const area = useRef<HTMLDivElement>(null);
  const [chosen, setChosen] = useState<{ up?: string; across?: string }>({});
  const [percent, setPercent] = useState(sweep.cheapest?.withinPercent ?? 1);
  const { points, origins, objectives, axes, run, designId, framesTitle } = sweep;
  const names = Object.keys(origins);
  const objectiveOf = (metric: string): Objective =>
    objectives.find((each) => each.metric === metric) ?? { metric, better: factsOf(metric).better };
  const up = objectiveOf(chosen.up ?? objectives[0].metric);
  const across = objectiveOf(chosen.across ?? objectives.at(1)?.metric ?? "records");
  const placed = placePoints(points, across, up);
  const cheapest = cheapestWithin(
    points.map(({ metrics }) => metrics),
    up,
    across,
    percent,
  );

  function open(index: number): void {
    if (running) return;
    chooseDesign(run.design, settingsToRun(run, points[index]));
    changeSetup({
      frames: run.frames,
      limit: run.limit,
      crop: run.crop,
      scale: run.scale,
      raw: run.raw,
      whiteLevel: run.whiteLevel,
      boardSet: undefined,
      reference: undefined,
    });
    prefer({ view: "compare", comparePair: ["model", "reference"] });
    startRun();
  }
  function takePercent(text: string): string | null {
    const isPercent = /^\d*\.?\d+\s*%?$/.test(text);
    if (isPercent) setPercent(parseFloat(text));
    return isPercent ? null : "Give a percentage, such as 1.";
  }
  const picker = (label: string, axis: keyof typeof chosen, { metric }: Objective): ReactNode => (
    <Picker
      label={label}
      value={metric}
      options={names.map((name) => ({ value: name, title: factsOf(name).title, tag: origins[name] }))}
      onChange={(name) => setChosen({ ...chosen, [axis]: name })}
    >
      {factsOf(metric).title}
    </Picker>
  );
  const columns = [...new Set([up.metric, across.metric, ...objectives.map(({ metric }) => metric)])];
  const onFront = new Set(placed.filter((point) => point.onFront).map(({ index }) => index));
  return (
    <>
      <div className="design-controls sweep-axes">
        {picker("Vertical axis", "up", up)}
        <span className="hint">against</span>
        {picker("Horizontal axis", "across", across)}
        <span className="hint">within</span>
        <Field label="Within so much of the best" value={`${percent}%`} onCommit={takePercent} />
        <span className="grow" />
        <SavePlot
          name={`${designId}-sweep`}
          what="the sweep"
          area={area}
          caption={`${designId} · ${framesTitle}`}
          rows={() => [
            [...axes, ...names.map((name) => `${name} (${origins[name]})`)],
            ...points.map(({ settings, metrics }) => [
              ...Object.values(settings).map((value) => (typeof value === "number" ? value : String(value))),
              ...names.map((name) => metrics[name]),
            ]),
          ]}
        />
      </div>
      <div ref={area}>
        <ParetoPlot
          sweep={sweep}
          placed={placed}
          across={across.metric}
          up={up.metric}
          marked={cheapest}
          onOpen={open}
        />
      </div>
      <p role="status">{describeCheapest(points[cheapest ?? -1], up, across, percent)}</p>
      <Remarks of={sweep.notes.slice(0, 5)} />
      <Sheet
        title={`${designId} on ${framesTitle}: ${points.length} of ${sweep.gridPoints} points`}
        headings={["Point", ...columns.map((name) => `>${factsOf(name).title}`), ">Front"]}
        rows={points.slice(0, LISTED).map(({ settings, metrics }, index) => [
          <button
            className="sweep-point"
            disabled={running}
            title="Run it against the reference"
            onClick={() => open(index)}
          >
            {describePoint(settings)}
          </button>,
          ...columns.map((name) => formatMetric(name, metrics[name])),
          index === cheapest ? (
            <span className="tag good">cheapest</span>
          ) : (
            onFront.has(index) && <span className="tag">front</span>
          ),
        ])}
      />
    </>
  );
}
