import { InvalidArgumentError, Option, type Command } from "commander";
import type { LogOptions } from "../../imports/types.js";

function parsePositive(text: string): number {
  if (!(Number(text) > 0 && Number(text) < Infinity))
    throw new InvalidArgumentError("Give a number above 0, with no unit.");
  return Number(text);
}

function parseColumn(text: string, earlier: LogOptions["column"]): LogOptions["column"] {
  const match = /^(.+)=([^=]+)$/.exec(text);
  if (!match) throw new InvalidArgumentError("Give COLUMN=UNIT, such as 2=mW, 3=VCCINT:A or 4=skip.");
  return { ...earlier, [match[1].trim()]: match[2].trim() };
}

type OneOrEach = number | Record<string, number>;

/** A number, or a repeated NAME=NUMBER. */
const oneOrEach =
  (refusal: string) =>
  (text: string, earlier: OneOrEach | undefined): OneOrEach => {
    const match = /^(.+)=(.*)$/.exec(text);
    if (typeof earlier === "number" || (earlier && !match)) throw new InvalidArgumentError(refusal);
    return match ? { ...earlier, [match[1].trim()]: parsePositive(match[2]) } : parsePositive(text);
  };
const parseVolts = oneOrEach("Give one voltage for all rails, or RAIL=VOLTS for each.");
const parseShunt = oneOrEach("Give one resistance, or COLUMN=OHMS for each shunt.");

/** The flags that settle how a power log is read. */
export function withLogOptions(command: Command): Command {
  return command
    .optionsGroup("For a power log:")
    .option("--column <column=unit>", "a column by name or number, as in 1=ms, 2=VCCINT:mW or 3=skip", parseColumn)
    .option("--volts <[rail=]volts>", "for currents that have no voltage column", parseVolts)
    .option("--shunt <[column=]ohms>", "takes a current from the voltage across a shunt", parseShunt)
    .option("--rate <hz>", "samples a second, in place of a time column", parsePositive)
    .addOption(new Option("--decimal <mark>", "settles numbers such as 1,234").choices(["point", "comma"]))
    .addOption(new Option("--date-order <order>", "settles dates such as 01/02/2026").choices(["dmy", "mdy"]))
    .option(
      "--max-gap <seconds>",
      "rows further apart have a gap between them (default: ten intervals)",
      parsePositive,
    );
}
