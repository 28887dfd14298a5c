import type { RunRequest } from "../bench/request.js";
import type { Route } from "../boards/route.js";
import type { Manifest } from "../designs/manifest.js";
import { InputError } from "../errors.js";
import { isVirtual } from "../power/address.js";
import { meteringFlagsOf } from "./request.js";

/** Refuses a measurement that cannot work, before anything is compiled or connected. */
export function checkMetering(request: RunRequest, { id, core, raw }: Manifest, route: Route | null): void {
  const [flag] = meteringFlagsOf({ ...request, pace: undefined });
  if (flag && raw) {
    throw new InputError(
      `${id} has a raw link, and ${flag} needs the bridge's counters to tell core from link. Leave it out.`,
    );
  }
  if (flag && !core) throw new InputError(`${id} is model only, so ${flag} has no board to act on.`);
  if (request.pace && request.loop) {
    throw new InputError("--pace spaces the frames out, and --loop runs them at full rate. Give one of the two.");
  }
  const [virtual] = (request.power ?? []).filter(isVirtual);
  if (virtual === undefined) return;
  if (route && (route.twin !== "own" || route.bitstream)) {
    throw new InputError(
      `--power ${virtual} follows a simulation that this run compiles itself, so it cannot read a physical board, ` +
        "a served one or a --bitstream. Name a real instrument, or the port of `cornerbench virtual --scpi`.",
    );
  }
  if (!route && (request.engine ?? core?.engine) === "verilator") {
    throw new InputError("Only the built-in simulator counts switching for --power virtual. Add --engine built-in.");
  }
}
