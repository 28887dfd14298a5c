// The addresses of instruments. docs/instruments.md lists them.
import { z } from "zod";
import { portPath, readEndpoint, type Endpoint } from "../../drivers/address.js";
import { RAIL_NAME } from "../../drivers/instruments/channels.js";
import { METER_NPLC } from "../../drivers/instruments/scpi/profile.js";
import { InputError, messageOf } from "../errors.js";

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function figure(least: number, most: number, wanted: string, form = DECIMAL): z.ZodType<number, string> {
  return z
    .string()
    .refine((text) => form.test(text) && Number(text) >= least && Number(text) <= most, wanted)
    .transform(Number);
}
const whole = (
  least: number,
  most: number,
  wanted = `a whole number from ${least} to ${most}`,
): z.ZodType<number, string> => figure(least, most, wanted, /^(\d+|0x[\da-f]+)$/i);
const oneOf = (values: number[]): z.ZodType<number, string> =>
  z
    .string()
    .transform(Number)
    .refine((value) => values.includes(value), `one of ${values.join(", ")}`);
const listOf = <Item>(item: z.ZodType<Item, string>): z.ZodType<Item[], string> =>
  z
    .string()
    .transform((text) => text.split(","))
    .pipe(z.array(item))
    .refine((items) => new Set(items).size === items.length, "a list with nothing in it twice");

const OPTIONS = {
  rate: figure(1, 1000, "readings a second, from 1 to 1000"),
  rail: listOf(z.string().regex(RAIL_NAME, "a name of letters, digits, . and _")),
  shunt: figure(1e-5, 1000, "ohms, such as 0.01 for 10 milliohms"),
  volts: figure(0.1, 1000, "the rail's volts, such as 12"),
  channel: listOf(whole(1, 16)),
  nplc: oneOf(METER_NPLC),
  mains: oneOf([50, 60]),
  profile: z.string(),
  baud: whole(300, 12_000_000),
  address: whole(0x08, 0x77, "a 7-bit address from 0x08 to 0x77"),
  interface: whole(0, 1),
  clock: whole(10_000, 400_000, "hertz, from 10000 to 400000"),
  page: listOf(whole(0, 31)),
  chip: z.string().regex(/^\w+$/, "a chip's name, such as UCD9248"),
  switch: z
    .string()
    .regex(/^0x7[0-7]:[0-7]$/i, "the switch's address and channel, such as 0x74:7")
    .transform((text) => ({ address: Number(text.slice(0, 4)), channel: Number(text[5]) })),
};

type OptionName = keyof typeof OPTIONS;
export type AddressOptions = { [Name in OptionName]?: z.infer<(typeof OPTIONS)[Name]> };

const SCPI: OptionName[] = ["channel", "rail", "rate", "shunt", "volts", "nplc", "mains", "profile"];
const INA: OptionName[] = ["shunt", "address", "rail", "rate", "clock", "interface"];
const SCHEMES = {
  scpi: SCPI,
  serial: ["baud", ...SCPI],
  usbtmc: SCPI,
  ina219: INA,
  ina226: INA,
  pmbus: ["rail", "address", "page", "chip", "switch", "rate", "clock"],
  xadc: ["rate"],
} satisfies Record<string, OptionName[]>;
const EMULATED = {
  ina226: ["shunt", "rail", "rate"],
  ina219: ["shunt", "rail", "rate"],
  dp832: ["rail", "rate"],
  spd3303x: ["rail", "rate"],
  "34461a": ["shunt", "nplc", "rail", "rate"],
  pmbus: ["rail", "rate"],
  xadc: ["rate"],
} satisfies Record<string, OptionName[]>;

export type EmulatedModel = keyof typeof EMULATED;

export type InstrumentAddress = { options: AddressOptions } & (
  | { kind: "virtual"; model: EmulatedModel }
  | { kind: "scpi"; endpoint: Endpoint }
  | { kind: "serial"; path: string }
  | { kind: "usbtmc" | "ina219" | "ina226" | "pmbus"; serialNumber?: string }
  | { kind: "xadc" }
);

const FORMS = "virtual, scpi://HOST:PORT, serial:PORT, usbtmc, ina226?shunt=OHMS, ina219?shunt=OHMS, pmbus or xadc";
const SCPI_PORT = 5025;

export const isVirtual = (address: string): boolean => parseInstrumentAddress(address).kind === "virtual";

export function parseInstrumentAddress(text: string): InstrumentAddress {
  const [, written = "", target = "", query = ""] = /^(\w+)(?::([^?]*))?(?:\?(.*))?$/.exec(text.trim()) ?? [];
  const scheme = written.toLowerCase();
  if (scheme === "virtual") {
    const model = target.toLowerCase() || "ina226";
    if (!Object.hasOwn(EMULATED, model)) {
      throw new InputError(
        `There is no emulated "${target}". Use virtual:${Object.keys(EMULATED).join(", virtual:")}.`,
      );
    }
    const options = readOptions(text, query, EMULATED[model as EmulatedModel]);
    if (/^ina|^34/.test(model)) checkRails(text, options, 1);
    return { kind: "virtual", model: model as EmulatedModel, options };
  }
  if (!Object.hasOwn(SCHEMES, scheme) || (scheme === "xadc" && target)) {
    throw new InputError(`"${text}" is not the address of an instrument. Use ${FORMS}.`);
  }
  const kind = scheme as keyof typeof SCHEMES;
  if (target.includes("=")) throw new InputError(`Options follow a question mark: write ${kind}?${target}.`);
  const options = readOptions(text, query, SCHEMES[kind]);
  if (kind === "xadc") return { kind, options };
  if (kind === "pmbus") checkRegulator(text, options);
  else checkRails(text, options, options.channel?.length ?? 1);
  if (kind === "ina219" || kind === "ina226") {
    if (!options.shunt) throw new InputError(`"${text}" needs its shunt in ohms, as in ${kind}?shunt=0.01.`);
    if ((options.address ?? 0x40) >> 4 !== 4)
      throw new InputError(`The address in "${text}" must be from 0x40 to 0x4f.`);
  }
  if (kind === "serial") {
    if (!target) throw new InputError(`"${text}" needs the instrument's port, as in serial:/dev/ttyUSB0?baud=9600.`);
    return { kind, path: portPath(target), options };
  }
  if (kind !== "scpi") return { kind, ...(target && { serialNumber: target }), options };
  try {
    return { kind, endpoint: readEndpoint(text, target, SCPI_PORT), options };
  } catch (error) {
    throw new InputError(messageOf(error).replaceAll(":2542", `:${SCPI_PORT}`));
  }
}

function readOptions(text: string, query: string, known: readonly OptionName[]): AddressOptions {
  const options: Record<string, unknown> = {};
  for (const pair of query ? query.split("&") : []) {
    const [, name = "", value] = /^(\w+)=(.+)$/.exec(pair) ?? [];
    const option = known.find((each) => each === name);
    if (!option || name in options) {
      throw new InputError(
        `"${pair}" does not belong in the address "${text}". It takes ${known.join(", ")}=VALUE, once.`,
      );
    }
    const result = OPTIONS[option].safeParse(value);
    if (!result.success) throw new InputError(`${name} in "${text}" must be ${result.error.issues[0].message}.`);
    options[name] = result.data;
  }
  return options;
}

function checkRails(text: string, { rail }: AddressOptions, count: number): void {
  if (rail && rail.length !== count) throw new InputError(`"${text}" names ${rail.length} rails, but reads ${count}.`);
}

function checkRegulator(text: string, options: AddressOptions): void {
  if (options.address !== undefined) return checkRails(text, options, options.page?.length ?? 1);
  if (options.page ?? options.chip)
    throw new InputError(`"${text}" needs the regulator's address, as in address=0x34.`);
}
