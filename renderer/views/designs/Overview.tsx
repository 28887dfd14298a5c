import { type ReactNode, useCallback, useState } from "react";
import type { SettingDescription } from "../../../main/api/contract.js";
import { COST_FORMULAS, costOf } from "../../../vision/metrics/cost.js";
import { publishedAmount } from "../../../vision/metrics/published-text.js";
import { Field } from "../../controls/Field.js";
import { formatCount, formatUnit } from "../../format.js";
import { useAnswer } from "../../state/answer.js";
import { useApp } from "../../state/store.js";
import { Noted, Sheet } from "./Sheet.js";
import type { TabProps } from "./tabs.js";

const COST_TITLES = { cycles: "Clocks", memoryBits: "Memory, in bits", accesses: "Accesses" };

function rangeOf({ choices, type, min, max }: SettingDescription): string {
  if (choices) return choices.join(", ");
  if (min === null && max === null) return type === "boolean" ? "true, false" : "";
  return max === null ? `from ${min}` : min === null ? `up to ${max}` : `${min} to ${max}`;
}

/** Each kind once, with its outputs' names where they say more. */
function describeOutputs(outputs: TabProps["design"]["outputs"]): string {
  const kinds = [...new Set(outputs.map(({ kind }) => kind))].map((kind) => {
    const names = outputs.filter((output) => output.kind === kind).map(({ name }) => name);
    const title = kind !== "plane" ? kind : names.length > 1 ? "planes" : "a plane";
    return names.join() === kind ? kind : `${title} (${names.join(", ")})`;
  });
  return kinds.join(", ");
}

export function Overview(props: TabProps): ReactNode {
  const { design, detail } = props;
  const { source, summary, reference, settings, outputs, stateful } = design;
  const facts = [
    `Gives ${describeOutputs(outputs)}.`,
    stateful && "It remembers earlier frames.",
    reference && `It is judged beside ${reference}.`,
  ];
  return (
    <>
      <p className="design-lead">{summary}</p>
      <p className="hint">
        {source && `${source.authors}, “${source.title}”, ${source.year}. `}
        {facts.filter(Boolean).join(" ")}
      </p>
      <Cost {...props} />
      <Sheet
        title="The paper's figures"
        origin="published"
        headings={["Figure", "Conditions", "Where"]}
        rows={(detail.cost?.published ?? []).map((figure) => {
          const { width, height, clockHz, when = {}, note, where } = figure;
          const settings = Object.entries(when).map((pair) => pair.join(" = "));
          const conditions = [
            width && height && `${width}x${height}`,
            clockHz && formatUnit(clockHz, "Hz"),
            ...settings,
            note,
          ];
          return [
            <b>{publishedAmount(figure)}</b>,
            conditions.filter(Boolean).join(" · "),
            <span className="whole">{where}</span>,
          ];
        })}
      />
      <Sheet
        title="Settings"
        headings={["Setting", "Default", "Values", "Kind"]}
        rows={settings.map((setting) => [
          <Noted notes={[setting.description]}>
            <code>{setting.name}</code>
          </Noted>,
          String(setting.default),
          rangeOf(setting),
          <span className="whole">{setting.kind}</span>,
        ])}
      />
      <Sheet
        title="Stages"
        headings={["Stage", "What it holds"]}
        rows={detail.stages.map(({ name, description }) => [<code>{name}</code>, description])}
      />
    </>
  );
}

function Cost({ name, detail: { cost }, set }: TabProps): ReactNode {
  const api = useApp((state) => state.api);
  const [workload, setWorkload] = useState({ width: 640, height: 480, records: 500 });
  const settings = useAnswer(
    useCallback(() => api.resolveSettings({ design: name, overrides: set ?? {} }), [api, name, set]),
  ).value;
  if (!cost || !settings) return null;
  const values = costOf(cost, settings, workload);

  function takeSize(text: string): string | null {
    const match = /^([1-9]\d{0,4})\s*[x×]\s*([1-9]\d{0,4})$/i.exec(text);
    if (match) setWorkload({ ...workload, width: Number(match[1]), height: Number(match[2]) });
    return match ? null : "Give a size such as 640x480.";
  }
  function takeRecords(text: string): string | null {
    if (!/^\d{1,8}$/.test(text)) return "Give a whole number.";
    setWorkload({ ...workload, records: Number(text) });
    return null;
  }
  return (
    <Sheet
      title="Cost of a frame"
      origin="estimated"
      aside={
        <span className="row design-workload">
          <Field label="Frame size" value={`${workload.width}x${workload.height}`} onCommit={takeSize} />
          {COST_FORMULAS.some((key) => cost[key]?.includes("records")) && (
            <>
              <Field label="Records in a frame" value={String(workload.records)} onCommit={takeRecords} />
              <span className="hint">records</span>
            </>
          )}
        </span>
      }
      headings={["Quantity", "Formula", ">Value"]}
      rows={COST_FORMULAS.flatMap((key) => {
        const value = values[key];
        const unit = key === "accesses" && cost.accessUnit && `unit: ${cost.accessUnit}`;
        const title = (
          <span className="whole">
            <Noted notes={[unit]}>{COST_TITLES[key]}</Noted>
          </span>
        );
        return value === null ? [] : [[title, <code className="hint">{cost[key]}</code>, <b>{formatCount(value)}</b>]];
      })}
    />
  );
}
