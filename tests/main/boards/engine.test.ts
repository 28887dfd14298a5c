import { expect, it, onTestFinished, vi } from "vitest";
import { serveVirtual } from "../../../main/boards/twin-server.js";
import { editedDesign } from "../../support/designs.js";
import { scratchFolder } from "../../support/scratch.js";

it("serves the plain virtual board with the manifest's engine, unless another is named or needed", async () => {
  const design = editedDesign("fast-lam", "design.yaml", "\ncore:\n", "\ncore:\n  engine: verilator\n");
  vi.stubEnv("PATH", scratchFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
  const serve = async (more: object) => (await serveVirtual({ board: "virtual", design, ...more })).close();
  await expect(serve({})).rejects.toThrow(/apt install verilator.*--engine built-in/);
  await serve({ engine: "built-in" });
  await serve({ scpi: 0 });
  await expect(serve({ engine: "verilator", scpi: 0 })).rejects.toThrow(/--scpi needs the built-in engine/);
  await expect(serve({ engine: "verilator", board: "zedboard" })).rejects.toThrow(/for the plain virtual board/);
});
