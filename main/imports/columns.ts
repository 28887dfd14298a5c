// What each column of a log holds, and which of them are readings.
import { InputError } from "../errors.js";
import type { Quantity } from "../sessions/power-types.js";
import { isNumeric } from "../text/cells.js";
import type { Layout } from "./layout.js";
import { isGap, OVERLOAD, splitReading } from "./readings.js";
import { isDate, isStamp } from "./stamps.js";
import type { LogOptions } from "./types.js";
import { headingOf, unitOf, type Heading } from "./units.js";

/** For a column whose name says only what it measures. */
export const UNNAMED_RAIL = "Supply";
/** A meter's other figures of the same rail, which must not be added to it. */
const NO_READING = /\b([viup]?(min|max|peak|lim|limit|set)|minimum|maximum|setpoint|std|stddev|factor)\b/i;
/** With no unit, these are a meter's settings and flags. */
const NO_QUANTITY = /\b(range|state|status|mode|enabled?|good|flag|frame|index)\b/i;
/** These are the reading only where the log has no plainer one. */
const DERIVED = /\b(rms|apparent|reactive|smoothed|filtered|moving|rolling|running|cumulative|median|ripple|shunt)\b/i;
const UNIT_NAMES = { power: "W", voltage: "V", current: "A", temperature: "°C" };
/** With no unit, a reading above these is more likely in thousandths. */
const PLAUSIBLE = { power: 100, voltage: 60, current: 20, temperature: 200 };

/** Where a column's cell is in a row. */
export interface Place {
  at: number;
  /** Its unit stands in the next cell. */
  hasUnitCell: boolean;
}

export interface Column extends Heading, Place {
  /** In the file, from 0. */
  index: number;
  name: string;
  /** For messages. */
  title: string;
  form: "number" | "stamp" | "date" | "text";
  /** Its first cells. */
  cells: string[];
  /** The user said what it is. */
  stated: boolean;
  /** Of a current whose cells hold the voltage across this resistance. `scale` is then to volts. */
  shuntOhms?: number;
}

export interface ReadColumn extends Place, Pick<Column, "shuntOhms"> {
  rail: string;
  quantity: Quantity;
  scale: number;
}

export function cellIn(cells: string[], { at, hasUnitCell }: Place): string {
  const cell = cells[at] ?? "";
  return hasUnitCell && cells[at + 1] && isNumeric(cell) ? `${cell} ${cells[at + 1]}` : cell;
}

export function columnsOf(
  { names, rows }: Pick<Layout, "names" | "rows">,
  { column: given = {} }: LogOptions,
  path: string,
): Column[] {
  const holdsUnits = (at: number): boolean =>
    /^$|\bunits?\b/i.test(names[at] ?? "-") &&
    2 * rows.filter(({ cells }) => unitOf(cells[at] ?? "")).length > rows.length;
  const columns = names.map((name, index): Column => {
    const place = { at: index, hasUnitCell: holdsUnits(index + 1) };
    const cells = rows.map((row) => cellIn(row.cells, place));
    const readings = cells.flatMap((cell) => splitReading(cell) ?? []);
    const counts = { number: readings.length, stamp: cells.filter(isStamp).length, date: cells.filter(isDate).length };
    const most = Math.max(1, ...Object.values(counts));
    const form = (["stamp", "date", "number"] as const).find((key) => counts[key] === most) ?? "text";
    const heading = headingOf(name);
    const own = readings.find(({ unit }) => unit)?.unit;
    const title = name ? `column ${index + 1} ("${name}")` : `column ${index + 1}`;
    return {
      ...heading,
      ...(own && (heading.scale === null || own.quantity !== heading.quantity) && own),
      ...place,
      index,
      name,
      title,
      form,
      cells,
      stated: false,
    };
  });
  for (const [key, value] of Object.entries(given)) {
    const column =
      columns.find(({ index }) => names[index].toLowerCase() === key.toLowerCase()) ?? columns[Number(key) - 1];
    if (!column)
      throw new InputError(`${path} has no column "${key}". It has ${columns.map(({ title }) => title).join(", ")}.`);
    const colon = value.lastIndexOf(":");
    const unit = unitOf(value.slice(colon + 1));
    if (!unit && value !== "skip") {
      throw new InputError(
        `--column ${key}=${value} names no unit. Give one such as mW, A, V or ms, RAIL:UNIT, or skip.`,
      );
    }
    Object.assign(
      column,
      unit ?? { quantity: null, form: "text" },
      { stated: true },
      colon > 0 && { rail: value.slice(0, colon) },
    );
  }
  return columns;
}

const wordsOf = ({ rail }: Column): string => rail.replace(/(?<=[a-z])(?=[A-Z])/g, " ");

export const isShuntVoltage = ({ quantity, name }: Column): boolean =>
  quantity === "voltage" && /shunt|drop/i.test(name);

/** Whether the column holds readings of its quantity, whatever the other columns are. */
export function holdsReadings(column: Column): boolean {
  const { scale, name, cells } = column;
  if (NO_READING.test(wordsOf(column)) || (scale === null && NO_QUANTITY.test(wordsOf(column)))) return false;
  // Meters write ADC for amps, and sketches for a converter's counts.
  if (/(^|[ _])ADC$/i.test(name) && cells.every((cell) => /^\d+$/.test(cell))) return false;
  return scale !== null || cells.some((cell) => /\d/.test(cell) || isGap(cell));
}

/** One rail's power in watts and in milliwatts, or with its running mean, must count once. */
function withoutCopies(columns: Column[]): Column[] {
  const isDerived = (column: Column): boolean => !column.stated && DERIVED.test(wordsOf(column));
  const plain = columns.filter(
    (column) => !isDerived(column) || columns.every((other) => other.quantity !== column.quantity || isDerived(other)),
  );
  return plain.filter((column) => {
    const same = plain.filter(({ rail, quantity }) => rail === column.rail && quantity === column.quantity);
    const best =
      same.find(({ stated }) => stated) ?? same.find(({ name }) => !/avg|average|mean/i.test(name)) ?? same[0];
    return column.stated || column.name === best.name;
  });
}

export function readColumnsOf(
  columns: Column[],
  toNumber: (digits: string) => number,
  path: string,
  note: (text: string) => void,
): ReadColumn[] {
  const others = columns.filter(({ quantity, form }) => quantity !== "time" && form !== "stamp" && form !== "date");
  const isReading = (column: Column): boolean => holdsReadings(column) && !isShuntVoltage(column);
  const kept = withoutCopies(others.filter((column) => column.quantity && (column.stated || isReading(column))));
  const read: ReadColumn[] = [];
  for (const column of others) {
    const { index, title, quantity, scale, rail, form, cells, at, hasUnitCell, shuntOhms } = column;
    const flag = `--column ${index + 1}=`;
    const remedy = isShuntVoltage(column) ? `--shunt ${index + 1}=OHMS` : `${flag}UNIT`;
    const leftOut = `Left out ${title}. To use it, pass ${remedy}.`;
    if (!quantity || quantity === "time" || !kept.includes(column)) {
      if (form === "number") note(leftOut);
      continue;
    }
    if (scale === null) {
      const sizes = cells
        .flatMap((cell) => splitReading(cell)?.digits ?? [])
        .map((digits) => Math.abs(toNumber(digits)));
      const [large, unit] = [sizes.find((size) => size > PLAUSIBLE[quantity] && size < OVERLOAD), UNIT_NAMES[quantity]];
      if (large && quantity === "temperature") {
        note(leftOut);
        continue;
      }
      if (large)
        throw new InputError(
          `${path}: ${title} has no unit, and ${large} could be ${unit} or m${unit}. Pass ${flag}${unit} or ${flag}m${unit}.`,
        );
      note(`With no unit, ${title} is read as ${unit}. If it is not, pass ${flag}UNIT.`);
    }
    read.push({ at, hasUnitCell, shuntOhms, quantity, scale: scale ?? 1, rail: rail || UNNAMED_RAIL });
  }
  // Columns that share a name belong to one rail after another.
  const twins = (column: ReadColumn): ReadColumn[] =>
    read.filter(({ rail, quantity }) => rail === column.rail && quantity === column.quantity);
  return read.map((column) => {
    const same = twins(column);
    return same.length > 1
      ? { ...column, rail: `${column.rail === UNNAMED_RAIL ? "CH" : `${column.rail} `}${same.indexOf(column) + 1}` }
      : column;
  });
}
