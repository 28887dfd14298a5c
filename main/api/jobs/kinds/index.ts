// The kinds of job, by name. A new kind is a file in this folder and a line here.
export { scan } from "./scan.js";
export { importFile as import } from "./import.js";
export { program } from "./program.js";
export { linkTest } from "./link-test.js";
export { build } from "./build.js";
export { trace } from "./trace.js";
export { shrink } from "./shrink.js";
export { hunt } from "./hunt.js";
export { evaluate } from "./evaluate.js";
export { train } from "./train.js";
export { verify } from "./verify.js";
export { compareSessions } from "./compare-sessions.js";
export { exportSession } from "./export-session.js";
export { previewImport } from "./preview-import.js";
export { withdrawImport } from "./withdraw-import.js";
export { recoverSession } from "./recover-session.js";
export { reportSession } from "./report-session.js";
export { sweep } from "./sweep.js";
