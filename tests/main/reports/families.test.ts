// Short reports that we wrote in the layouts of other families and versions than the public reports'.
import { expect, it } from "vitest";
import { parseReport } from "../../../main/reports/read.js";

const VIVADO = "| Tool Version : Vivado v.2025.1 (lin64) Build 6140274\n";
const MAP = "Release 14.7 Map P.20131013 (lin64)\n";
const TRACE = "Release 14.7 Trace  (lin64)\n";
const QUARTUS = "Quartus Prime Version : 20.1.0 Build 711 06/05/2020 SJ Lite Edition\n";

it.each([
  [
    "Vivado's power in milliwatts",
    `${VIVADO}| Total On-Chip Power (mW) | 1250.5 |\n| Dynamic (mW) | 1100 |\n| Device Static (mW) | 150.5 |`,
    { totalWatts: 1.2505, dynamicWatts: 1.1, staticWatts: 0.1505 },
  ],
  [
    "Vivado's power with a remark",
    `${VIVADO}| Total On-Chip Power (W)  | 31.250 (Junction temp exceeded!) |`,
    { totalWatts: 31.25 },
  ],
  [
    "Vivado's table by hierarchy",
    `${VIVADO}| Instance | Module | Total LUTs | Logic LUTs | FFs | RAMB36 | RAMB18 | URAM | DSP Blocks |
+---+
| top      |  (top) | 1200(2.26%) | 1100(2.07%) | 900(0.85%) | 3(2.14%) | 1(0.36%) | 0 | 2(0.91%) |
|   (top)  |  (top) | 20(0.04%) | 20(0.04%) | 9(0.01%) | 0(0.00%) | 0(0.00%) | 0 | 0(0.00%) |`,
    { luts: 1200, registers: 900, blockRams: 3.5, dsps: 2 },
  ],
  [
    "a Versal",
    `${VIVADO}| Site Type | Used | Fixed |\n| Registers | 900 | 1 |\n| CLB LUTs | 700 | 1 |\n| DSP Slices | 6 | 0 |`,
    { luts: 700, registers: 900, dsps: 6 },
  ],
  [
    "Vivado's failure with no setup check",
    `${VIVADO}| Design Timing Summary\n| ---\n\n  WNS(ns)  WHS(ns)  WPWS(ns)\n  ---\n  NA  NA  -0.155\n\nTiming constraints are not met.`,
    { timingMet: false },
  ],
  [
    "a Spartan-6",
    `${MAP}  Number of Slice LUTs:   1,500 out of   5,720   26%
  Number of RAMB16BWERs:     21 out of      32   65%
  Number of RAMB8BWERs:       3 out of      64    4%
  Number of DSP48A1s:         5 out of      16   31%`,
    { luts: 1500, blockRams: 22.5, dsps: 5 },
  ],
  [
    "a Spartan-3",
    `${MAP}  Number of Slice Flip Flops:   600 out of  17,344    3%
  Number of 4 input LUTs:       900 out of  17,344    5%
  Number of occupied Slices:    700 out of   8,672    8%
  Total Number of 4 input LUTs:  1,100 out of  17,344    6%
  Number of RAMB16s:              3 out of      28   10%
  Number of MULT18X18SIOs:        2 out of      28    7%`,
    { luts: 1100, registers: 600, slices: 700, blockRams: 3, dsps: 2 },
  ],
  [
    "a Virtex-6",
    `${MAP}  Number of Slice LUTs:  10 out of 150,720 1%
  Number of RAMB36E1/FIFO36E1s:   4 out of     416    1%
  Number of RAMB18E1/FIFO18E1s:   3 out of     832    1%
  Number of DSP48E1s:             7 out of     768    1%`,
    { blockRams: 5.5, dsps: 7 },
  ],
  [
    "XST's synthesis",
    `Release 14.7 - xst P.20131013 (nt64)\nSelected Device : 6slx45csg324-3 \n
 Number of Slice Registers:     264  out of  54576     0%
 Number of Slice LUTs:         1104  out of  27288     4%
 Number of Block RAM/FIFO:        2  out of    116     1%
   Minimum period: 4.000ns (Maximum Frequency: 250.000MHz)`,
    { part: "6slx45csg324", luts: 1104, registers: 264, blockRams: 2, dsps: 0, minimumPeriodNs: 4, maxClockHz: 250e6 },
  ],
  [
    "an output that ISE found late",
    `${TRACE}Slack (setup path):     1.500ns (requirement\nSlack (slowest paths):  -0.750ns (requirement\nTiming errors: 2`,
    { slackNs: -0.75, timingMet: false },
  ],
  [
    "a Cyclone V",
    `${QUARTUS}Logic utilization (in ALMs) : 4,300 / 41,910 ( 10 % )\nTotal registers : 1898
Total block memory bits : 2,595,040 / 5,662,720 ( 46 % )\nTotal RAM Blocks : 338 / 553 ( 61 % )
Total DSP Blocks : 1 / 112 ( < 1 % )`,
    { alms: 4300, registers: 1898, memoryBits: 2_595_040, blockRams: 338, dsps: 1 },
  ],
  [
    "Quartus Pro's power",
    `${QUARTUS}; Total On-Chip Power Dissipation ; 2,500.00 mW ;\n; Core Dynamic On-Chip Power Dissipation ; 500.00 mW ;
; Device Static On-Chip Power Dissipation ; 1500.00 mW ;`,
    { totalWatts: 2.5, dynamicWatts: 0.5, staticWatts: 1.5 },
  ],
  [
    "a Quartus timing report with no table of corners",
    `${QUARTUS}Info (332146): Worst-case setup slack is 1.250\nInfo (332146): Worst-case hold slack is 0.300
Info (332146): Worst-case minimum pulse width slack is -1.380`,
    { slackNs: 1.25, holdSlackNs: 0.3, timingMet: false },
  ],
  [
    "the classic analyser's failed paths",
    `Timing Analyzer Summary\nType           : Clock Setup: 'clk'\nSlack          : 2.500 ns\nFailed Paths   : 0\n
Type           : Clock Hold: 'clk'\nSlack          : Not operational: Clock Skew > Data Delay\nFailed Paths   : 4`,
    { slackNs: 2.5, timingMet: false },
  ],
])("reads %s", (_name, text, figures) => {
  expect(parseReport(`${text}\n`)).toMatchObject(figures);
});

it.each([
  ["a bound", `${VIVADO}| Dynamic (W) | <0.001 |`, "dynamicWatts"],
  ["a decimal comma", `${VIVADO}| Dynamic (W) | 1,514 |`, "dynamicWatts"],
  ["a decimal comma that is no thousands mark", `${QUARTUS}Total Thermal Power Dissipation : 359,88 mW`, "totalWatts"],
  ["a clock's own limit", `${TRACE}Slack: 2.084ns (period - min period limit)\nTiming errors: 0`, "slackNs"],
])("makes no figure of %s", (_name, text, key) => {
  expect(parseReport(`${text}\n`)).not.toHaveProperty(key);
});
