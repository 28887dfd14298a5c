import "./records.css";
import { type CSSProperties, type ReactNode, useMemo } from "react";
import type { FieldValue } from "../../../vision/model.js";
import { Rows } from "../../controls/Rows.js";
import { counted, formatValue } from "../../format.js";
import { useActions, useApp } from "../../state/store.js";
import { compareFrame, type PointPair, samePair } from "../keypoints/comparison.js";
import { isFault, kindTitle } from "../keypoints/wording.js";
import type { ResultProps } from "../kinds.js";

const SHOWN_ELEMENTS = 8;
/** The rows that decide how wide a column must be. */
const MEASURED_ROWS = 200;

function show(value: FieldValue | undefined): string {
  if (typeof value !== "object") return value === undefined ? "–" : formatValue(value, 6);
  const shown = Array.from(value.subarray(0, SHOWN_ELEMENTS), (element) => formatValue(element));
  return `${shown.join(" ")}${value.length > SHOWN_ELEMENTS ? " …" : ""}`;
}

/** Records with no position: one row each, with both values where they differ. */
export function RecordTable({ header, detail, output, pair, children }: ResultProps): ReactNode {
  const { select } = useActions();
  const selection = useApp((state) => state.selection);
  const differencesOnly = useApp((state) => state.preferences.compareMode === "differences");
  const comparison = compareFrame(detail, header, output, pair);
  const { frame, actual, expected, sources, exact } = comparison;
  const rows = useMemo(() => {
    const { differences, passed, pairs, complete } = comparison;
    const listed = [...differences, ...passed];
    if (differencesOnly && complete) return listed.sort((a, b) => a.y - b.y);
    const seen = new Set(listed.map((row) => row.actual));
    const others = complete ? pairs : actual.map((_, i) => ({ expected: null, actual: i }));
    const equal = others
      .filter((row) => !seen.has(row.actual))
      .map((row): PointPair => ({ ...row, frame, kind: "equal", x: 0, y: row.expected ?? row.actual }));
    return [...listed, ...equal].sort((a, b) => a.y - b.y);
  }, [comparison, differencesOnly, actual, frame]);

  const widths = useMemo(() => {
    const longest = (name: string): number =>
      Math.max(
        ...rows.slice(0, MEASURED_ROWS).map((row) => {
          const [got, wanted] = [actual[row.actual ?? -1], expected[row.expected ?? -1]];
          const bracketed = row.changes?.fields.includes(name) ? show(wanted[name]).length + 3 : 0;
          return show((got ?? wanted)[name]).length + bracketed;
        }),
      );
    return output.fields.map((name) => Math.max(name.length, longest(name)) + 1);
  }, [rows, actual, expected, output]);
  const columns = {
    "--columns": `56px ${comparison.complete ? 76 : 0}px ${widths.map((width) => `minmax(${width}ch, 1fr)`).join(" ")}`,
    "--letters": widths.reduce((sum, width) => sum + width, 0),
    "--fields": widths.length,
  };

  return (
    <>
      {children}
      <div className="record-table" style={columns as CSSProperties}>
        <div className="record-columns">
          <div className="record-head">
            <span>Record</span>
            <span />
            {output.fields.map((name) => (
              <span key={name}>{name}</span>
            ))}
          </div>
          <Rows
            label={`Records of ${output.name}`}
            items={rows}
            selected={selection ? rows.findIndex((row) => samePair(row, selection)) : -1}
            onSelect={select}
          >
            {(row) => (
              <>
                <span>{row.y}</span>
                <span className={exact && isFault(row.kind) ? "fault" : "hint"}>
                  {comparison.complete && kindTitle(comparison, row.kind)}
                </span>
                {output.fields.map((name) => {
                  const [got, wanted] = [actual[row.actual ?? -1], expected[row.expected ?? -1]];
                  return row.changes?.fields.includes(name) ? (
                    <span key={name}>
                      <b className={isFault(row.kind) ? "fault" : ""}>{show(got[name])}</b>{" "}
                      <span className="hint">({show(wanted[name])})</span>
                    </span>
                  ) : (
                    <span key={name}>{show((got ?? wanted)[name])}</span>
                  );
                })}
              </>
            )}
          </Rows>
        </div>
        <p className="hint">
          {counted(actual.length, "record")} in the {sources.actual}
          {comparison.complete &&
            `, ${expected.length} in the ${sources.expected}. Where they differ, the ${sources.expected}'s value is in brackets`}
          .
        </p>
      </div>
    </>
  );
}
