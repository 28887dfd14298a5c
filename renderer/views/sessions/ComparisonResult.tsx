import { CircleCheck, CircleHelp, CircleX } from "lucide-react";
import type { ReactNode } from "react";
import type { ComparedSide, Figure, FigureComparison, SessionComparison } from "../../../main/api/contract.js";
import { formatEstimate } from "../../../vision/metrics/statistics-text.js";
import { Remarks } from "../../controls/remarks.js";
import { TableHead } from "../../controls/TableHead.js";
import { inAppWords } from "../../flag-words.js";
import { counted, formatAmount, pathTail } from "../../format.js";
import { Tally } from "../../results/Tally.js";
import { useOpen } from "./entries.js";

const VERDICTS = {
  exceeded: { icon: CircleX, tone: "fault", title: "B exceeds a limit" },
  unjudged: { icon: CircleHelp, tone: "warning", title: "A limit cannot be judged" },
  kept: { icon: CircleCheck, tone: "good", title: "B keeps every limit" },
};
const LISTED = 20;

function Table({
  title,
  columns,
  className = "",
  children,
}: {
  title: string;
  columns: string[];
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <table className={`values ${className}`} aria-label={title}>
      <TableHead corner={title} columns={columns} />
      <tbody>{children}</tbody>
    </table>
  );
}

function Side({ letter, side }: { letter: string; side: ComparedSide }): ReactNode {
  const open = useOpen();
  const { path, name, design, source, origin, frames } = side;
  return (
    <button className="side" title={`Open ${path}`} onClick={() => open(path)}>
      <span>
        <span className="tag">{letter}</span> <b>{name || pathTail(path)}</b>
      </span>
      <span className="hint">{[design, `${source}, ${origin}`, counted(frames, "frame")].join(" · ")}</span>
    </button>
  );
}

function FigureRow({ figure: { title, unit, a, b, changePercent, caveat } }: { figure: FigureComparison }): ReactNode {
  const text = (figure: Figure | null): string =>
    !figure ? "–" : unit ? formatEstimate(figure, unit) : formatAmount(figure.value);
  const { value = NaN, halfWidth } = changePercent ?? {};
  const decimals = Math.max(Math.abs(value), halfWidth ?? 0) < 1 ? 2 : 1;
  const percent = Number(value.toFixed(decimals));
  // The interval is rounded up, so that it never reads as 0.
  const doubt = halfWidth ? ` ± ${Math.ceil(halfWidth * 10 ** decimals) / 10 ** decimals}` : "";
  const change = `${percent > 0 ? "+" : ""}${percent}${doubt}%`;
  const origins = new Set([a?.origin, b?.origin].filter(Boolean));
  return (
    <tr>
      <th scope="row">
        {title}
        {a && b && caveat && <small className="warning">{inAppWords(caveat)}</small>}
      </th>
      <td>{text(a)}</td>
      <td>{text(b)}</td>
      <td className={Math.abs(percent) > (halfWidth ?? 0) ? "" : "hint"}>{changePercent ? change : "–"}</td>
      <td className="hint">{[...origins].join(", ")}</td>
    </tr>
  );
}

export function ComparisonResult({ comparison }: { comparison: SessionComparison }): ReactNode {
  const open = useOpen();
  const { a, b, limits, results, figures, changes, notes } = comparison;
  const { totals, differences, explanations } = results;
  const worst = (["exceeded", "unjudged"] as const).find((one) => limits.some(({ verdict }) => verdict === one));
  const { icon: Icon, tone, title } = VERDICTS[worst ?? "kept"];
  return (
    <>
      <div className="sides">
        <Side letter="A, the baseline" side={a} />
        <Side letter="B" side={b} />
      </div>
      <div className={`headline ${limits.length > 0 ? tone : ""}`} role="status">
        <Icon />
        <h2>{limits.length > 0 ? title : "No limit is set"}</h2>
        {limits.map(({ limit, verdict, text }) => (
          <p key={limit}>
            <span className={`tag ${VERDICTS[verdict].tone}`}>{verdict}</span> {inAppWords(text)}
          </p>
        ))}
      </div>
      <Tally label="Records of B against A, over all frames" counts={totals} />
      {explanations.map(({ output, text }) => (
        <p key={output + text}>
          <b>Likely cause.</b> {text}
        </p>
      ))}
      {changes.length === 0 ? (
        <p className="hint">Design, settings, board, bitstream and frames are the same.</p>
      ) : (
        <Table title="What changed" columns={["A", "B"]} className="wrapping">
          {changes.map((change) => (
            <tr key={change.what}>
              <th scope="row">{change.what}</th>
              <td>{change.a ?? "–"}</td>
              <td>{change.b ?? "–"}</td>
            </tr>
          ))}
        </Table>
      )}
      <Table title="Figures" columns={["A", "B", "change", "origin"]}>
        {figures.map((figure) => (
          <FigureRow key={figure.key} figure={figure} />
        ))}
      </Table>
      <Remarks of={notes} />
      {differences.length > 0 && (
        <Table title="First differences" columns={["output", "place", "in B"]} className="wrapping">
          {differences.slice(0, LISTED).map(({ frame, stage, x, y, record, kind, detail }, i) => (
            <tr key={i}>
              <th scope="row">
                <button className="link" title="Open B at this frame" onClick={() => open(b.path, "compare", frame)}>
                  frame {frame}
                </button>
              </th>
              <td>{stage}</td>
              <td>{x === null ? `record ${record ?? ""}` : `${x}, ${y}`}</td>
              <td title={detail}>{kind}</td>
            </tr>
          ))}
        </Table>
      )}
    </>
  );
}
