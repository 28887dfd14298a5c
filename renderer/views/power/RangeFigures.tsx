import { X } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import type { ChannelStatistics } from "../../../main/api/contract.js";
import { formatQuantity } from "../../../vision/metrics/statistics-text.js";
import { IconButton } from "../../controls/buttons.js";
import { Problem } from "../../controls/remarks.js";
import { Section } from "../../controls/Section.js";
import { TableHead } from "../../controls/TableHead.js";
import { type Range, SECONDS } from "../../drawing/axis.js";
import { formatCount, formatShare } from "../../format.js";
import { toggled } from "../../state/preferences.js";
import { useActions, useApp } from "../../state/store.js";
import type { Feed, Line, Rail } from "./rails.js";
import { RangeFields } from "./RangeFields.js";
import { useStatistics } from "./readings.js";
import { spanOf, timeDecimals } from "./window.js";

const COLUMNS = ["origin", "min", "mean", "max", "energy", "gaps", "readings"];

const figure = (value: number | null, unit: string): string => (value === null ? "–" : formatQuantity(value, unit, 5));

interface Props {
  rails: readonly Rail[];
  feeds: readonly Feed[];
  window: Range;
  range: Range | null;
}

/** Exact figures from the samples, never from what is drawn. */
export function RangeFigures({ rails, feeds, window, range }: Props): ReactNode {
  const { changePowerPlace } = useActions();
  const flipped = useApp((state) => state.powerPlace.flipped);
  const times = range ?? window;
  const { value, error, stale } = useStatistics(feeds, times);

  function cells({ feed, index }: Line, unit: string): ReactNode {
    const found: ChannelStatistics | undefined = value?.[feed.key]?.channels[index];
    const { min = null, mean = null, max = null, joules = null } = found ?? {};
    return (
      <>
        <td className="hint">{feed.source.origin}</td>
        {[min, mean, max].map((each, i) => (
          <td key={i}>{figure(each, unit)}</td>
        ))}
        <td>
          <b>{figure(joules, "J")}</b>
        </td>
        <td className={found && found.gapShare > 0.001 ? "warning" : "hint"}>
          {found ? formatShare(found.gapShare, 1) : "–"}
        </td>
        <td className="hint">{found ? formatCount(found.samples) : "–"}</td>
      </>
    );
  }
  const aside = (
    <>
      <span className="grow hint">
        <b className="duration-of">{formatQuantity(spanOf(times), "s", 5)}</b>
        {range ? "chosen" : "in sight; drag to choose a part"}
      </span>
      <span className="row hint">
        <RangeFields
          labels={["Range from, in seconds", "Range to, in seconds"]}
          range={times}
          unit={SECONDS}
          decimals={Math.max(timeDecimals(window), timeDecimals(times) - 1)}
          onChange={(typed) => changePowerPlace({ range: typed })}
        />
        <IconButton
          icon={X}
          label="Clear the range"
          keys="Esc"
          disabled={!range}
          onClick={() => changePowerPlace({ range: null })}
        />
      </span>
    </>
  );
  return (
    <Section title="Range" className="dock whole range" aside={aside}>
      <div className="figure-table" aria-busy={stale}>
        <Problem text={error} />
        <table className="values">
          <TableHead columns={COLUMNS} />
          <tbody>
            {rails.map(({ name, unit, own, overlaid, drawn }) => (
              <Fragment key={name}>
                <tr>
                  <th scope="row">
                    <label className="row" title={`Draw ${name}`}>
                      <input
                        type="checkbox"
                        checked={drawn}
                        onChange={() => changePowerPlace({ flipped: toggled(flipped, name) })}
                      />
                      <span>{name}</span>
                    </label>
                  </th>
                  {cells(own, unit)}
                </tr>
                {overlaid && drawn && (
                  <tr>
                    <th scope="row">
                      <span className="line-key overlaid">overlay's {overlaid.rail}</span>
                    </th>
                    {cells(overlaid, unit)}
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
