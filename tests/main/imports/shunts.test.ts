import { join } from "node:path";
import { expect, it } from "vitest";
import type { LogOptions } from "../../../main/imports/types.js";
import { inspect } from "../../../main/inspect/inspect.js";
import { cli, cliJson } from "../../support/cli.js";
import { scratchFolder } from "../../support/scratch.js";

/** The same readings at 0 and at 2 s. */
const log = (head: string, ...rows: string[]) => {
  const lines = [`t (s),${head}`, ...[0, 2].flatMap((t) => rows.map((row) => `${t},${row}`))];
  return join(scratchFolder({ "log.csv": `${lines.join("\n")}\n` }), "log.csv");
};

// By Ohm's law, 20 mV across 0.1 Ω is 0.2 A, which at 5 V is 1 W.
it.each<[string, string, LogOptions]>([
  ["Vshunt (mV)", "20", { shunt: 0.1, volts: 5 }],
  ["CH1 (V)", "0.02", { shunt: 0.1, volts: 5 }],
  ["Reading", "20.0 mV", { shunt: 0.1, volts: 5 }],
  ["Reading", "2E-2", { shunt: 0.1, volts: 5, column: { 2: "V" } }],
  ["Shunt (mV),Shunt max (mV)", "20,90", { shunt: 0.1, volts: 5 }],
  ["busVoltage_V,shuntVoltage_mV,loadVoltage_V", "5,20,5.02", { shunt: 0.1 }],
  ["CH1 (V),CH2 (V)", "5,0.02", { shunt: { 3: 0.1 } }],
  ["CH1 (V),CH2 (V)", "0.02,5", { shunt: { ch1: 0.1 } }],
  ["Vshunt (mV),Current (A)", "20,9", { shunt: 0.1, volts: 5, column: { 3: "skip" } }],
  ["VCCINT shunt (mV),VCCINT (V),VCCAUX (W)", "50,1,0.5", { shunt: 0.1 }],
])("takes 1 W from %s with %s and %j", async (head, row, options) => {
  expect(await inspect(log(head, row), options)).toMatchObject({ joules: expect.closeTo(2, 9) });
});

it("gives each rail its own shunt, in columns or in rows", async () => {
  const flags = ["--shunt", "VCCINT=0.005", "--shunt", "VCCAUX=0.1"];
  for (const path of [
    log("VCCINT shunt (mV),VCCAUX shunt (mV),VCCAUX (V),VCCINT (V)", "10,25,1.8,1"),
    log("rail,shunt (mV),voltage (V)", "VCCINT,10,1", "VCCAUX,25,1.8"),
  ]) {
    expect((await cliJson("inspect", path, ...flags)).json.rails).toMatchObject([
      { rail: "VCCINT", meanWatts: expect.closeTo(2, 9) },
      { rail: "VCCAUX", meanWatts: expect.closeTo(0.45, 9) },
    ]);
  }
});

it.each<[string, string, LogOptions, RegExp]>([
  ["Vshunt (mV)", "20", { volts: 5 }, /shunt's voltage in column 2 .* --shunt OHMS/],
  ["CH1 (V)", "0.02", {}, /--shunt OHMS/],
  ["Vshunt (mV)", "20", { shunt: 0.1 }, /--volts V/],
  ["CH1 (V),CH2 (V)", "0.02,5", { shunt: 0.1 }, /could be column 2 .* or column 3 .* --shunt COLUMN=OHMS/],
  ["Shunt 1 (mV),Shunt 2 (mV)", "20,20", { shunt: 0.1, volts: 5 }, /could be column 2 .* or column 3/],
  ["Shunt voltage", "20", { shunt: 0.1, volts: 5 }, /could be V or mV/],
  ["Reading", "20", { shunt: 0.1, volts: 5 }, /no column that says it is a voltage/],
  ["CH1 (V)", "0.02", { shunt: { 1: 0.1 } }, /no voltage "1"/],
  ["Vshunt (mV),Current (A)", "20,0.2", { shunt: 0.1, volts: 5 }, /count twice.* --column 3=skip/],
])("refuses %s with %s and %j", async (head, row, options, message) => {
  await expect(inspect(log(head, row), options)).rejects.toThrow(message);
});

it("refuses a shunt of no resistance", async () => {
  expect(await cli("inspect", log("Vshunt (mV)", "20"), "--shunt", "0")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("above 0"),
  });
});
