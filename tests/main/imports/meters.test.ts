// Logs that we wrote in the forms of meters' and loggers' own files, and logs that invite a wrong figure.
import { join } from "node:path";
import { expect, it } from "vitest";
import { openPowerLog } from "../../../main/imports/power-log.js";
import type { LogOptions } from "../../../main/imports/types.js";
import { inspect } from "../../../main/inspect/inspect.js";
import { scratchFolder } from "../../support/scratch.js";

const saved = (text: string) => join(scratchFolder({ "log.csv": text }), "log.csv");
/** 1, 1.5 and 2.5 W, half a second apart: 0.625 J and then 1 J. */
const log = (head: string, row: (seconds: number, watts: number, i: number) => string) =>
  `${head}\n${[1, 1.5, 2.5].map((watts, i) => row(i / 2, watts, i)).join("\n")}\n`;
const FIGURES = { samples: 3, joules: expect.closeTo(1.625, 6), seconds: expect.closeTo(1, 6), gapShare: 0 };
const clock = (t: number) => `13:53:0${(2 + t).toFixed(3)}`;

const KEITHLEY =
  "Style,Standard\nAppend Mode,1\nCount,3\nBase Time Seconds,1685109182\nBase Time Fractional,.750000000\n" +
  "Base Time,05/26/2023 13:53:02.750000000\n" +
  "Index,Reading,Unit,Range Digits,Limit1 High,Terminal,Origin,Date,Time,Fractional Seconds,Channel,CH Label";
const adafruit = (prefix: string, watts: number) =>
  ["Bus Voltage:   5.00 V", "Shunt Voltage: 20.00 mV", "Load Voltage:  5.02 V"]
    .concat(`Current:       ${200 * watts}.00 mA`, `Power:         ${1000 * watts}.00 mW`, "")
    .map((line) => prefix + line)
    .join("\n");

it.each<[string, string, LogOptions?]>([
  ["Nordic's PPK2", log("Timestamp(ms),Current(uA),D0-D7", (t, w) => `${1000 * t},${2e5 * w},00000000`), { volts: 5 }],
  ["Joulescope's statistics", log("#time,current,voltage,power,charge,energy", (t, w) => `${t},${w / 5},5,${w},0,0`)],
  ["Joulescope's UTC times", log("#time,power", (t, w) => `20261107T06123${(4 + t).toFixed(1)}Z,${w}`)],
  ["Joulescope's waveforms", log("# time,JS220-001234.i,JS220-001234.v", (t, w) => `${t},${w / 5},5`)],
  [
    "Otii",
    log(
      '"Timestamp (S)","Arc Main Current (A)","Arc Main Voltage (V)","Arc Main Energy (J)"',
      (t, w) => `${t},${w / 5},5,${t}`,
    ),
  ],
  [
    "Monsoon's PowerTool",
    log("Time (ms),Main Avg Current (mA),Main Avg Power (mW)", (t, w) => `${1000 * t},${200 * w},${1000 * w}`),
  ],
  [
    "Keysight's 34465A",
    log(
      "Start date:,08/15/2026,Start time:,14:09:17.620\nSample interval:,0.500000\nReading #,Reading",
      (_, w, i) => `${i + 1},+${(w / 5).toExponential(8).toUpperCase()}`,
    ),
    { column: { 2: "A" }, volts: 5 },
  ],
  [
    "Keysight's N6705",
    log(
      'N6705C exported datalog\n\n"Sample interval: 0.5"\n"Trigger sample: 0"\n"Date: Tue Sep  1 16:19:49 2020"\n\nSample,"Curr avg 1","Volt avg 1"',
      (_, w, i) => `${i},${w / 5},5`,
    ),
  ],
  [
    "BenchVue",
    log("Address;USB0\nModel;DAQ970A\nScan Sweep Time (Sec);Scan Number;101 (Vdc)- Core;121 (Adc)- Core", (t, w, i) =>
      `2020-02-21 ${clock(t)};${i + 1};5;${w / 5}`.replaceAll(".", ","),
    ),
  ],
  [
    "Keithley's DMM6500",
    log(
      KEITHLEY,
      (t, w, i) =>
        `${i + 1},${w / 5},Amp DC,1,F,Front,Main,05/26/2023,13:53:0${Math.floor(2.75 + t)},${i === 1 ? ".25" : ".75"},None,`,
    ),
    { volts: 5 },
  ],
  [
    "Rigol's oscilloscopes",
    log("X,CH1,Start,Increment,\nSequence,Ampere,-1.000000e-03,5.000000e-01,", (_, w, i) => `${i},${w / 5},`),
    { volts: 5 },
  ],
  ["Adafruit's INA219 sketch", log("Hello!", (_, w) => adafruit("", w)), { rate: 2 }],
  ["the same with the serial monitor's stamps", log("", (t, w) => adafruit(`${clock(t)} -> `, w))],
  ["labels for a serial plotter", log("", (t, w) => `millis:${1000 * t},Bus_V:5,Current_mA:${200 * w}`)],
  ["sigrok's own text", log("", (_, w) => `FRAME-BEGIN\nV1: 5.000 V DC\nI1: ${200 * w} mA DC\nFRAME-END`), { rate: 2 }],
  [
    "an INA219's three voltages",
    log("millis,busVoltage_V,shuntVoltage_mV,loadVoltage_V,current_mA", (t, w) => `${1000 * t},5,20,5.02,${200 * w}`),
  ],
  [
    "PMBus commands, a rail to a row",
    log("Timestamp,Address,Rail,READ_VOUT,READ_IOUT", (t, w) =>
      [`${clock(t)},52,VCCINT,1,${w - 0.5}`, `${clock(t + 0.01)},52,VCCAUX,2,0.25`].join("\n"),
    ),
  ],
])("reads the form of %s", async (_name, text, options) => {
  expect(await inspect(saved(text), options)).toMatchObject({ kind: "power-log", ...FIGURES });
});

it.each<[string, string, LogOptions?]>([
  ["the same power in two units", log("t (s),Power (W),Power (mW)", (t, w) => `${t},${w},${1000 * w}`)],
  ["a running mean beside the power", log("t (s),Avg power (W),Power (W)", (t, w) => `${t},9,${w}`)],
  ["a filtered copy", log("t (s),CH1 power (W),CH1 power filtered (W)", (t, w) => `${t},${w},9`)],
  ["extremes in one word", log("t (s),CH1 (W),Pmax (W),minPower_W", (t, w) => `${t},${w},9,9`)],
  [
    "a state that is named like power",
    log("t (s),CH1 power (W),CH1 power state,Power mode", (t, w) => `${t},${w},1,eco`),
  ],
  ["a regulator's input and output", log("t (s),Pin (W),Pout (W)", (t, w) => `${t},${w},0.9`)],
  ["a supply's settings", log("t (s),Vset (V),Iset (A),Vout (V),Iout (A)", (t, w) => `${t},6,3,5,${w / 5}`)],
  [
    "currents named after their voltages",
    log("t (s),VCCINT (V),VCCAUX (V),ICCAUX (A),ICCINT (A)", (t, w) => `${t},1,2,0.25,${w - 0.5}`),
  ],
  ["a shunt's voltage", log("t (s),Vshunt (mV),I (A)", (t, w) => `${t},20,${w / 5}`), { volts: 5 }],
  ["another rail's voltage", log("t (s),VIN (V),VCCINT (A)", (t, w) => `${t},12,${w}`), { volts: 1 }],
  ["a converter's counts", log("t (s),ADC,V,Current (A)", (t, w) => `${t},512,5,${w / 5}`)],
  ["pascals", log("t (s),Pressure (Pa),Vbus (V),Current (A)", (t, w) => `${t},101325,5,${w / 5}`)],
  ["a Zynq's two halves", log("t (s),Power (PS) [W],Power (PL) [W]", (t, w) => `${t},0.5,${w - 0.5}`)],
  ["a unit inside a name", log("time_ms_since_boot,current_mA_ch1", (t, w) => `${1000 * t},${8 * w}`), { volts: 125 }],
  ["a column of units", log("t (s),Power,Unit", (t, w, i) => (i ? `${t},${w},W` : `${t},${1000 * w},mW`))],
  ["labels with units in words", log("", (t, w) => `t = ${t} s, Current = ${8 * w} milliamps`), { volts: 125 }],
  ["millidegrees", log("t (s),temp,W", (t, w) => `${t},45000,${w}`)],
  ["channels in turn", log("t (s),channel,W", (t, w) => `${t},1,${w - 0.5}\n${t + 0.25},2,0.5`)],
  ["an interval with no leading zero", log("Sample interval: .5 s\nW", (_, w) => `${w}`)],
  ["an interval with its unit in front", log("Sample interval (ms),500\nn,W", (_, w, i) => `${i},${w}`)],
  ["a duration before the time", log("latency_ms,time_s,W", (t, w, i) => `${9 - i},${t},${w}`)],
  ["milliseconds beside a clock", log("Time,ms,W", (t, w, i) => `12:00:0${Math.floor(t)},${i === 1 ? 500 : 0},${w}`)],
  ["months by name", log("Time,W", (t, w) => `05-Jan-2026 ${clock(t)},${w}`)],
  ["the C library's dates", log("Time,W", (t, w) => `Mon Jan  5 ${clock(t)} 2026,${w}`)],
])("is not misled by %s", async (_name, text, options) => {
  expect(await inspect(saved(text), options)).toMatchObject(FIGURES);
});

it("reads PyMonsoon's Time(ms) as the seconds that it holds", async () => {
  const rows = Array.from({ length: 11 }, (_, i) => `${i / 5000},500,4,`);
  const found = await inspect(saved(`Time(ms),Main(mA),Main Voltage(V),\n${rows.join("\n")}\n`));
  expect(found).toMatchObject({ rateHz: 5000, joules: expect.closeTo(0.004, 9) });
  expect(found.notes.join()).toMatch(/Monsoon/);
});

it("does not take minutes and seconds for hours and minutes", async () => {
  const rows = "00:58,2\n00:59,2\n01:00,2\n";
  await expect(inspect(saved(`Time,W\n${rows}`))).rejects.toThrow(/"00:58" could be .* --column 1=s/);
  expect(await inspect(saved(`Time (mm:ss),W\n${rows}`))).toMatchObject({ joules: 4 });
  expect(await inspect(saved(`Time,W\n${rows}`), { column: { 1: "s" } })).toMatchObject({ joules: 4 });
  expect(await inspect(saved(`Time,W\n${rows}`), { column: { 1: "min" } })).toMatchObject({ joules: 240 });
});

it("takes the zone from a column's name", async () => {
  const text = log("Wall-clock time (UTC),W", (t, w) => `2026-01-01 00:00:0${t},${w}`);
  expect((await openPowerLog(saved(text))).zero).toEqual({ kind: "date", epochSeconds: 1767225600, local: false });
});

it("finds no gaps between rows that a computer stamped in bursts", async () => {
  const rows = Array.from({ length: 41 }, (_, i) => `${100 * Math.floor(i / 4) + (i % 4) / 10},2`);
  expect(await inspect(saved(`ms,W\n${rows.join("\n")}\n`))).toMatchObject({ joules: expect.closeTo(2), gapShare: 0 });
});

it("takes a billion watts for an overload", async () => {
  expect(await inspect(saved("s,W\n0,2\n1,2\n2,+1E+9\n3,2\n4,2\n"))).toMatchObject({ meanWatts: 2, gapShare: 0.5 });
});

it.each([
  ["t (s),VCCINT (W),VCCAUX (W)\n0,2,-1\n1,2,-1\n", /mean power of VCCAUX is negative/],
  ["t (s),VIN (V),VCCINT (A)\n0,12,1\n1,12,1\n", /current of VCCINT is multiplied by the voltage of VIN/],
  ["t (s),VCCINT (W),VCCAUX (A)\n0,1,1\n1,1,1\n", /current of VCCAUX is not counted/],
])("says what is doubtful in %j", async (text, note) => {
  expect((await inspect(saved(text))).notes.join()).toMatch(note);
});

it.each([
  ["Sample interval:,0.01\nReading #,Reading\n1,0.2\n2,0.3\n", /--column 2=/],
  ["Sample interval: 100\nW\n1\n2\n", /Pass --rate/],
  ["timestamp,W\n1500000000,1\n1500001000,1\n1500002000,1\n", /steps of 1000 could be s, ms or us/],
  ["Sensor 1\nPower: 1 W\nSensor 2\nPower: 2 W\n".repeat(3), /under both "Sensor 1" and "Sensor 2"/],
  [
    `s,rail,W\n${Array.from({ length: 2100 }, (_, i) => `${i},${"ab"[i % 2]},1\n`).join("")}2100,c,1\n`,
    /line 2102: .*"c"/,
  ],
])("refuses a doubtful log, naming the cause (%#)", async (text, message) => {
  await expect(inspect(saved(text))).rejects.toThrow(message);
});
