import { expect, it } from "vitest";
import { railsToSum } from "../../../vision/metrics/energy-rails.js";

it.each([
  ["VCCINT, VCCAUX, 12V", "VCCINT, VCCAUX"],
  ["VCCINT supply, VCCAUX supply, Board supply", "VCCINT supply, VCCAUX supply"],
  ["vcco_34 input, VCC12_P, Vcore input", "vcco_34 input, Vcore input"],
  ["VCCINT, vccint", "VCCINT"],
  ["USB, Total", "Total"],
  ["CH1, Vin", "Vin"],
  ["CH1, CH2", "CH1, CH2"],
])("of the rails %s, adds up %s", (names, summed) => {
  const rails = names.split(", ").map((rail) => ({ source: "meter", rail }));
  expect(railsToSum(rails).map(({ rail }) => rail)).toEqual(summed.split(", "));
});
