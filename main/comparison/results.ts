import { Explainer } from "../../vision/compare/explainer.js";
import { countFaults, exactRules, type Rules } from "../../vision/compare/rules.js";
import type { RecordTable } from "../../vision/compare/table.js";
import { addCounts, compareOutputs, noDifferences } from "../bench/differences.js";
import type { Progress } from "../bench/progress.js";
import { outputsFor } from "../sessions/figures.js";
import type { Session } from "../sessions/session.js";
import type { OutputDescription, SessionOverview, Source } from "../sessions/types.js";
import { differingPictures } from "./pictures.js";
import type { ResultComparison } from "./types.js";

const LISTED = 100;
const NAMES = { expected: "session A", actual: "session B" };

export interface Side {
  session: Session;
  overview: SessionOverview;
  source: Source;
}

/** An output of A cut down to the fields that B's has too. */
interface Pair {
  output: OutputDescription & { rules: Rules };
  nameInB: string;
}

/** Frame by frame, under the rules that A was recorded with. */
export async function compareResults(a: Side, b: Side, { signal, onPhase }: Progress): Promise<ResultComparison> {
  const { pairs, leftOut } = pairOutputs(a, b);
  const counts = [a, b].map(({ overview }) => overview.frames.length);
  const [shared, frames] = [Math.min(...counts), Math.max(...counts)];
  const result: ResultComparison = {
    ...{ frames, mismatchedFrames: 0, unpairedFrames: 0, otherInputFrames: 0, otherPictures: [] },
    ...{ outputs: pairs.map(({ output }) => output.name), leftOut, totals: noDifferences() },
    ...{ mismatched: [], differences: [], explanations: [] },
  };
  const explainers = pairs.map(
    ({ output: { name, kind, rules } }) => new Explainer({ name, kind, rules, names: NAMES }),
  );

  const agrees = async (index: number): Promise<boolean> => {
    const [expected, actual] =
      index < shared ? await Promise.all([a, b].map((side) => side.session.tables(index, side.source))) : [];
    if (!expected || !actual) {
      result.unpairedFrames++;
      return false;
    }
    const pictures = await differingPictures(a.session, b.session, index);
    if (pictures.length > 0) {
      result.otherInputFrames++;
      result.otherPictures = [...new Set([...result.otherPictures, ...pictures])];
      return false;
    }
    const { width, height } = a.overview.frames[index];
    const size = { width, height };
    const faults = pairs.map(({ output, nameInB }, i) => {
      const { name, fields } = output;
      const [own, other] = [expected[name], actual[nameInB]].map((table) => withFields(table, fields));
      const found = compareOutputs(index, [output], { [name]: own }, { [name]: other }, size, NAMES);
      addCounts(result.totals, found.counts);
      result.differences.push(...found.differences.slice(0, LISTED - result.differences.length));
      explainers[i].add({ expected: own, actual: other, size }, countFaults(found.counts) > 0);
      return countFaults(found.counts);
    });
    return faults.length > 0 && faults.every((count) => count === 0);
  };
  for (let index = 0; index < frames; index++) {
    signal?.throwIfAborted();
    onPhase?.("running", `Comparing frame ${index + 1} of ${frames}`, index / frames);
    if (await agrees(index)) continue;
    if (result.mismatchedFrames++ < LISTED) result.mismatched.push(index);
  }
  if (result.differences.length > 0) result.explanations = explainers.flatMap((explainer) => explainer.explanations());
  return result;
}

function withFields(table: RecordTable, fields: string[]): RecordTable {
  return { ...table, columns: Object.fromEntries(fields.map((name) => [name, table.columns[name]])) };
}

function pairOutputs(a: Side, b: Side): { pairs: Pair[]; leftOut: string[] } {
  const [ours, theirs] = [a, b].map(({ overview, source }) => outputsFor(overview.header, source));
  const leftOut: string[] = [];
  const rulesOf = ({ rules, fields }: OutputDescription): Rules => rules ?? exactRules(fields);
  const pairs = ours.flatMap((output): Pair[] => {
    const [own, alike] = [ours, theirs].map((outputs) => outputs.filter(({ kind }) => kind === output.kind));
    // Two designs may have different names for their only output of a kind.
    const other =
      alike.find(({ name }) => name === output.name) ?? (own.length === 1 && alike.length === 1 ? alike[0] : null);
    const rules = rulesOf(output);
    const kept = rules.fields.filter(
      ({ name, count }) => other && rulesOf(other).fields.some((field) => field.name === name && field.count === count),
    );
    const fields = kept.map(({ name }) => name);
    if (!other || fields.length === 0) {
      leftOut.push(output.name);
      return [];
    }
    const odd = [...new Set([...output.fields, ...other.fields])].filter((name) => !fields.includes(name));
    leftOut.push(...odd.map((name) => `${output.name}.${name}`));
    return [{ output: { ...output, fields, rules: { ...rules, fields: kept } }, nameInB: other.name }];
  });
  leftOut.push(...theirs.map(({ name }) => name).filter((name) => !pairs.some(({ nameInB }) => nameInB === name)));
  return { pairs, leftOut: [...new Set(leftOut)] };
}
