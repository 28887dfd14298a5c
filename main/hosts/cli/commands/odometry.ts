import { Option, type Command } from "commander";
import { numberedFrame } from "../../../../vision/wording.js";
import type { OdometryOptions, OdometryReport } from "../../../bench/odometry.js";
import { withBoardOptions } from "../board-options.js";
import { cropOption, rawOption, scaleOption, designOption, limitOption, overwriteOption } from "../options.js";
import { seedOption, setOption, sourceOption, whiteLevelOption } from "../options.js";
import { EXIT, printNotes, printResult } from "../output.js";
import { withProgress } from "../progress.js";
import { describePath } from "../run-text.js";

const LISTED = 10;

export function register(program: Command): void {
  withBoardOptions(program.command("odometry"))
    .description("estimate the camera's trajectory from a design's keypoints")
    .argument("<frames>", 'a KITTI, EuRoC or TUM folder, a session, or "demo"')
    .addOption(designOption())
    .option("--out <file>", "write the trajectory here")
    .addOption(new Option("--format <format>", "of the file").choices(["tum", "kitti", "euroc"]).default("tum"))
    .addOption(sourceOption())
    .addOption(
      new Option("--mode <mode>", "default: the first that the frames allow").choices(["stereo", "rgbd", "mono"]),
    )
    .addOption(setOption())
    .addOption(limitOption())
    .addOption(cropOption())
    .addOption(scaleOption())
    .addOption(rawOption())
    .addOption(whiteLevelOption())
    .addOption(seedOption())
    .addOption(overwriteOption())
    .action(async (frames: string, options: OdometryOptions, command: Command) => {
      const { odometry } = await import("../../../bench/odometry.js");
      const { path, ...report } = await withProgress((progress) => odometry(frames, { ...options, ...progress }));
      if (!report.unbroken) process.exitCode = EXIT.mismatch;
      const lost = report.lost.map(
        ({ frame, name, reason }) => `Tracking was lost in frame ${numberedFrame(frame, name)}. ${reason}`,
      );
      const more = lost.length > LISTED ? [`Tracking was lost in ${lost.length - LISTED} more frames.`] : [];
      printNotes([...lost.slice(0, LISTED), ...more, ...report.notes]);
      await printResult(command, report, () => describe(report));
    });
}

function describe(report: Omit<OdometryReport, "path">): string[] {
  const { design, source, mode, frames, files } = report;
  return [
    `${design} (${source}), ${mode}, ${frames} frames: ${describePath(report)}.`,
    ...files.map((file) => `Wrote ${file}`),
  ];
}
