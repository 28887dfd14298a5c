// Which of a log's voltages are across a shunt, and so stand for a current.
import { InputError } from "../errors.js";
import { stemOf } from "./channels.js";
import { holdsReadings, isShuntVoltage, type Column } from "./columns.js";
import type { LogOptions } from "./types.js";

/** What is left of `VCCINT shunt`, `Vshunt` or `shuntVoltage`. */
const railOf = ({ rail }: Column): string =>
  rail
    .replace(/(\b[vur])?(shunt|drop)(voltage)?|\b(across|resistor)\b/gi, " ")
    .replace(/\s+/g, " ")
    .trim();
/** A log with a rail to a row has each column once for each rail. */
const titlesOf = (columns: Column[]): string[] => [...new Set(columns.map(({ title }) => title))];

/** The only one of the file's columns that can be meant. */
function soleShunt(voltages: Column[], path: string): Column[] {
  const named = voltages.filter(isShuntVoltage);
  const found = named.length > 0 ? named : voltages;
  if (found.length === 0) {
    throw new InputError(`${path} has no column that says it is a voltage. Name the shunt's, as in --column 2=mV.`);
  }
  if (titlesOf(found).length > 1) {
    throw new InputError(
      `${path}: the shunt's voltage could be ${titlesOf(found).join(" or ")}. Pass --shunt COLUMN=OHMS for each column that is across a shunt.`,
    );
  }
  return found;
}

/** By a column's name, its number from 1, or its rail. */
function shuntsCalled(key: string, voltages: Column[], path: string): Column[] {
  const is = (text: string): boolean => text.toLowerCase() === key.toLowerCase();
  const found = [
    voltages.filter(({ name }) => is(name)),
    voltages.filter(({ index }) => index === Number(key) - 1),
    voltages.filter((column) => is(railOf(column))),
  ].find(({ length }) => length > 0);
  if (found) return soleShunt(found, path);
  const choice = voltages.length > 0 ? `Choose from ${titlesOf(voltages).join(", ")}, or name` : "Name";
  throw new InputError(`${path} has no voltage "${key}" for --shunt. ${choice} its unit, as in --column 2=mV.`);
}

/** Gives the columns again, with each shunt's as a current. */
export function withShunts(columns: Column[], { shunt }: LogOptions, path: string, notes: string[]): Column[] {
  const readings = columns.filter((column) => column.stated || holdsReadings(column));
  const voltages = readings.filter(({ quantity }) => quantity === "voltage");
  const loads = readings.filter(({ quantity }) => quantity === "current" || quantity === "power");
  if (shunt === undefined) {
    const named = voltages.find(isShuntVoltage);
    if (!named || loads.length > 0) return columns;
    throw new InputError(
      `${path} has a shunt's voltage in ${named.title}, and no current. Pass --shunt OHMS to give its resistance.`,
    );
  }

  const resistances = new Map(
    typeof shunt === "number"
      ? soleShunt(voltages, path).map((column) => [column, shunt] as const)
      : Object.entries(shunt).flatMap(([key, ohms]) =>
          shuntsCalled(key, voltages, path).map((column) => [column, ohms] as const),
        ),
  );
  return columns.map((column) => {
    const shuntOhms = resistances.get(column);
    if (shuntOhms === undefined) return column;
    const [rail, flag] = [railOf(column), `--column ${column.index + 1}=`];
    // Unlike a rail's voltage, 0.5 is as likely in either.
    if (column.scale === null) {
      throw new InputError(`${path}: ${column.title} has no unit, and could be V or mV. Pass ${flag}V or ${flag}mV.`);
    }
    const rival = loads.find((other) => !rail || !other.rail || stemOf(railOf(other)) === stemOf(rail));
    if (rival) {
      throw new InputError(
        `${path} has its own ${rival.quantity} in ${rival.title}, which a shunt's would count twice. Leave out --shunt, or pass --column ${rival.index + 1}=skip.`,
      );
    }
    notes.push(`The current${rail && ` of ${rail}`} is the voltage in ${column.title} over ${shuntOhms} Ω.`);
    return { ...column, rail, quantity: "current", shuntOhms, stated: true };
  });
}
