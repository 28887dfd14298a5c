import { join } from "node:path";
import { annotateSession, importFile, run } from "../../main/index.js";
import { scratchFolder } from "./scratch.js";

/** A small recorded run with most of what a session may hold: paths, loops, a mismatch and its trace, power and imports. */
export async function fullSession(): Promise<string> {
  const folder = scratchFolder({
    "log.csv": "time (s),power (mW)\n0,100\n0.1,110\n0.2,100\n",
    "top.rpt": "Quartus Prime Version : 17.1.0 Build 590\nTotal Thermal Power Dissipation : 1,250.50 mW\n",
  });
  const { session } = await run({
    ...{ design: "fast-lam", frames: "demo", limit: 2, scale: 0.25, out: join(folder, "full.mcap") },
    ...{ loop: 2, power: ["virtual"], baseline: 0.05, boardSetAt: [{ frame: 1, name: "threshold", value: 21 }] },
  });
  for (const file of ["log.csv", "top.rpt"]) await importFile(session, join(folder, file));
  await annotateSession(session, { name: "Full", addMarkers: [{ frame: 1, text: "here" }] });
  return session;
}
