// Which of a log's columns make each rail's power.
import { InputError } from "../errors.js";
import type { Quantity, SampleChannel } from "../sessions/power-types.js";
import { UNNAMED_RAIL, type ReadColumn } from "./columns.js";
import type { LogOptions } from "./types.js";

/** A channel is the product of some of the columns that are read, and of a constant. */
export interface Channel extends SampleChannel {
  factors: number[];
  constant: number;
}

const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
/** VOUT, IOUT and POUT are of one rail, and so are VCCINT, ICCINT and busVoltage with busCurrent. */
export const stemOf = (rail: string): string =>
  rail.toLowerCase().replace(/\b[viup](?=\w\w)|voltage|current|power/g, "");
const partnerOf = ({ rail }: ReadColumn, among: ReadColumn[]): ReadColumn | undefined =>
  among.find((other) => same(other.rail, rail)) ?? among.find((other) => stemOf(other.rail) === stemOf(rail));
const bothNamed = (a: ReadColumn, b: ReadColumn): boolean => a.rail !== UNNAMED_RAIL && b.rail !== UNNAMED_RAIL;

export function channelsOf(read: ReadColumn[], { volts }: LogOptions, path: string, notes: string[]): Channel[] {
  const of = (wanted: Quantity): ReadColumn[] => read.filter(({ quantity }) => quantity === wanted);
  const [powers, voltages, currents] = [of("power"), of("voltage"), of("current")];
  const byRail = typeof volts === "object" ? Object.entries(volts) : [];
  const stray = byRail.find(([name]) => !currents.some(({ rail }) => same(rail, name)));
  if (stray) {
    const rails = currents.map(({ rail }) => rail).join(", ") || "no rail";
    throw new InputError(`--volts names ${stray[0]}, and ${path} has the current of ${rails}. Check the name.`);
  }

  const products = currents.flatMap((current): Channel[] => {
    const { rail } = current;
    if (partnerOf(current, powers)) return [];
    const stated = byRail.find(([name]) => same(name, rail))?.[1];
    if (powers.length === 1 && currents.length === 1 && !current.shuntOhms) {
      if (!bothNamed(current, powers[0])) return [];
      if (stated === undefined) {
        notes.push(
          `The current of ${rail} is not counted beside the power of ${powers[0].rail}. If it is another rail's, pass --volts "${rail}=V".`,
        );
        return [];
      }
    }
    const partner = partnerOf(current, voltages);
    const lone = voltages.length === 1 && (currents.length === 1 || voltages[0].rail === UNNAMED_RAIL);
    // An INA219 or INA226 reckons its own power from the bus voltage.
    const bus = voltages.find((other) => currents.length === 1 && stemOf(other.rail) === "bus");
    const voltage = partner ?? (lone ? voltages[0] : bus);
    const isDoubtful = voltage !== undefined && !partner && bothNamed(current, voltage);
    const constant = stated ?? (typeof volts === "number" && (!voltage || isDoubtful) ? volts : undefined);
    if (constant !== undefined) {
      notes.push(`The power of ${rail} is its current times the ${constant} V that was stated.`);
      return [{ rail, quantity: "power", factors: [read.indexOf(current)], constant }];
    }
    if (!voltage) {
      const flag = currents.length > 1 ? `--volts "${rail}=V"` : "--volts V";
      throw new InputError(
        `${path} has the current of ${rail} and no voltage for it. Pass ${flag}, or name both columns with --column N=RAIL:UNIT.`,
      );
    }
    if (isDoubtful) {
      notes.push(
        `The current of ${rail} is multiplied by the voltage of ${voltage.rail}. If that is another rail's, pass --volts V.`,
      );
    }
    const name = rail === UNNAMED_RAIL || (partner && !same(partner.rail, rail) && !lone) ? voltage.rail : rail;
    return [{ rail: name, quantity: "power", factors: [read.indexOf(current), read.indexOf(voltage)], constant: 1 }];
  });
  if (powers.length + products.length === 0) {
    throw new InputError(
      `${path} has no column that says it is power or current. Name one with --column, as in --column 2=mW. For a voltage across a shunt, pass --shunt OHMS.`,
    );
  }
  if (typeof volts === "number" && !products.some(({ factors }) => factors.length === 1)) {
    notes.push("--volts was not used: the log gives its own power or voltage.");
  }
  const plain = read.map(({ rail, quantity }, i): Channel => ({ rail, quantity, factors: [i], constant: 1 }));
  const isPower = ({ quantity }: Channel): boolean => quantity === "power";
  return [...plain.filter(isPower), ...products, ...plain.filter((channel) => !isPower(channel))];
}
