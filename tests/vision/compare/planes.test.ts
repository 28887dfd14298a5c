import { expect, it } from "vitest";
import { plane } from "../../../main/records/kinds/plane.js";
import { exactRules } from "../../../vision/compare/rules.js";

const flat = (width: number, height: number) => ({
  count: width * height,
  size: { width, height },
  columns: { value: { length: null, values: new Uint8Array(width * height) } },
});

it("does not call planes equal that have the same values in another shape", () => {
  const options = { rules: exactRules(["value"]), names: { expected: "A", actual: "B" } };
  expect(plane.compare(flat(4, 2), flat(4, 2), options)).toMatchObject({ counts: { equal: 8 }, differences: [] });
  expect(plane.compare(flat(4, 2), flat(2, 4), options)).toMatchObject({
    counts: { equal: 0, missing: 8 },
    differences: [{ kind: "missing", x: 0, y: 0, detail: "a row has 2 pixels in B and 4 in A" }],
  });
});
