// `cornerbench`: the library. Each command of the command line is one of these functions.
export { HdlError } from "../bitstreams/core-build.js";
export { BitstreamError } from "../drivers/bitstream/bitstream.js";
export { BoardError } from "../drivers/board.js";
export { listBoardChoices } from "./bench/boards.js";
export type { RunEstimate } from "./bench/duration.js";
export { estimateRun } from "./bench/estimate.js";
export type { Difference } from "./bench/differences.js";
export { evaluateLabels, type LabelEvaluation } from "./bench/evaluate-labels.js";
export { evaluateDesign, type DesignEvaluation } from "./bench/evaluate-design.js";
export { evaluateMatches, type MatchEvaluation } from "./bench/evaluate-matches.js";
export { evaluateTrack, type TrackEvaluation, type TrackOptions } from "./bench/evaluate-track.js";
export { evaluate, type EvaluateOptions, type Evaluation } from "./bench/evaluate.js";
export { extract, type Extraction, type ExtractOptions } from "./bench/extract.js";
export { odometry, type OdometryOptions, type OdometryReport } from "./bench/odometry.js";
export { runWithJunit } from "./bench/junit.js";
export { watchDesign, type WatchHooks } from "./bench/watch.js";
export type { LiveRegisters } from "./bench/registers.js";
export type { RunReport } from "./bench/report.js";
export type { RunRequest } from "./bench/request.js";
export { planRerun, rerun, type RerunOptions, type RerunReport } from "./bench/rerun.js";
export { run, type RunHooks } from "./bench/run.js";
export { listDevices, listUdevRules, watchDevices, type Devices } from "./boards/devices.js";
export { systemAttachments } from "../drivers/system/attachments.js";
export { program, type Programmed, type ProgramOptions } from "./boards/program.js";
export { programDesign } from "./boards/program-design.js";
export { scan, type ScanOptions, type ScanReport } from "./boards/scan.js";
export { serveVirtual, type VirtualRequest, type VirtualServer } from "./boards/twin-server.js";
export { linkTest, type LinkReport, type LinkTestRequest } from "./boards/link-test.js";
export { boardsFolder, copyProfile, findProfile, listProfiles } from "./boards/profiles.js";
export type { BoardProfile } from "../drivers/boards/profile.js";
export { build, type BuildReport, type BuildRequest } from "./builds/build.js";
export { listBuilds, timingWarning, type KeptBuild } from "./builds/store.js";
export { hunt, type HuntReport, type HuntRequest } from "./cases/hunt.js";
export { shrink, type ShrinkReport, type ShrinkRequest } from "./cases/shrink.js";
export type * from "./cases/types.js";
export { readReport } from "./reports/read.js";
export type { VendorReport } from "./reports/report.js";
export { listDesigns, openDesign, type Design } from "./designs/catalogue.js";
export { checkDesign, type CheckOptions, type DesignCheck } from "./designs/check.js";
export { manifestJsonSchema } from "./designs/json-schema.js";
export { copyDesign, newDesign, type NewDesign } from "./designs/new.js";
export { energyOf } from "./energy/energy.js";
export type * from "./energy/types.js";
export { compareDumps, type CompareDumpsOptions, type DumpComparison } from "./dumps/compare.js";
export { formatDump } from "./dumps/format.js";
export { readDump } from "./dumps/read.js";
export type { Dump, DumpFormat, DumpOptions } from "./dumps/types.js";
export { InputError } from "./errors.js";
export { loadImage } from "./frames/load-image.js";
export { openSequence } from "./frames/open-sequence.js";
export { readImage } from "./frames/read-image.js";
export type { FrameEntry, Sequence } from "./frames/types.js";
export { inspect, type Inspection } from "./inspect/inspect.js";
export { train, type TrainReport } from "./learning/train.js";
export type { TrainRequest } from "./learning/train-request.js";
export { readWeights, type OpenedWeights, type WeightsRecord } from "./learning/weights-file.js";
export {
  addToSession,
  annotateSession,
  recoverSession,
  restoreImport,
  withdrawImport,
  type Recovery,
} from "./sessions/edit.js";
export { listSessions } from "./sessions/library.js";
export { Session } from "./sessions/session.js";
export type * from "./sessions/types.js";
export { trace, type TraceHooks, type TraceReport, type TraceRequest } from "./trace/trace.js";
export type * from "../vision/compare/divergence.js";
export { compareTrajectories, type TrajectoryComparison, type TrajectoryOptions } from "./trajectories/compare.js";
export { timingOf } from "./timing/timing.js";
export type * from "./timing/types.js";
export { codeOf, filesOf, type DesignCode } from "./models/files.js";
export { readPower, type PowerReadout, type PowerRequest } from "./power/readout.js";
export { importFile, type Imported, type ImportOptions } from "./imports/import.js";
export type { LogOptions } from "./imports/types.js";
export { compareSessions, type CompareSessionsOptions } from "./comparison/compare.js";
export type { Limits, SessionComparison } from "./comparison/types.js";
export { exportSession, type ExportManifest, type ExportOptions } from "./export/export.js";
export { reportSession, type ReportOptions, type WrittenReport } from "./page/page.js";
export { verify } from "./verify/verify.js";
export type * from "./verify/types.js";
export { sweep, type SweepHooks } from "./sweeps/sweep.js";
export { readSweep } from "./sweeps/store.js";
export { reportSweep } from "./sweeps/report.js";
export type { SweepRequest } from "./sweeps/request.js";
export type { Sweep, SweepPoint, SweepReport } from "./sweeps/types.js";
export { chooseClocks, fitModel, predictOperation, replayPolicies, type FitReport } from "./exploration/explore.js";
