import { once } from "node:events";
import { InvalidArgumentError, Option, type Command } from "commander";
import type { VirtualHooks, VirtualRequest } from "../../../boards/twin-server.js";
import { designOption, engineOption, parseAmount, parsePort, setOption } from "../options.js";
import { printNotes, printResult, wantsJson } from "../output.js";
import { withProgress } from "../progress.js";

export function register(program: Command): void {
  program
    .command("virtual")
    .description("offer a virtual board to other programs, on this computer's loopback address")
    .argument("<board>", 'a board\'s id or profile for its twin, or "virtual" for the plain virtual board')
    .addOption(designOption().makeOptionMandatory(false))
    .addOption(setOption())
    .addOption(engineOption())
    .addOption(new Option("--link <kind>", "the design's link").choices(["uart", "jtag", "fifo"]))
    .option("--tcp <port>", "serve the link's bytes; 0 takes any free port", parsePort)
    .option("--xvc <port>", "serve JTAG as a Xilinx Virtual Cable", parsePort)
    .option("--bitbang <port>", "serve JTAG to OpenOCD's remote_bitbang", parsePort)
    .option("--scpi <port>", "serve an emulated DP832 that supplies the simulated core", parsePort)
    .option("--image <file>", "save the design's twin image; with no port, do only that")
    .option("--received <file>", "save the last bitstream that a client loaded")
    .option("--overwrite", "replace those files if they exist")
    .option("--bit-errors <rate>", "invert this share of the link's bits, such as 1e-5", parseAmount)
    .option("--latency <ms>", "delay everything on its way to the host", parseAmount)
    .option("--stall <ms/bytes>", "fall silent for so long, about once in so many link bytes", parseStall)
    .option("--unplug-after <bytes>", "pull the plug once, after so many link bytes", parseAmount)
    .option("--replug-after <ms>", "how long it stays out (default: 1000)", parseAmount)
    .option("--lose-power", "lose the configuration while unplugged")
    .option("--seed <n>", "of bit errors and stalls (default: 0)", parseAmount)
    .action(serve);
}

function parseStall(text: string): VirtualRequest["stall"] {
  const match = /^(\d+)\/([1-9]\d*)$/.exec(text);
  if (!match) throw new InvalidArgumentError("Give MILLISECONDS/BYTES, such as 200/50000.");
  return { ms: Number(match[1]), everyBytes: Number(match[2]) };
}

async function serve(board: string, options: Omit<VirtualRequest, "board">, command: Command): Promise<void> {
  const { serveVirtual } = await import("../../../boards/twin-server.js");
  const say = wantsJson(command) ? console.error : console.log;
  const hooks: VirtualHooks = {
    onLoad: ({ bytes, sha256, fault }) =>
      say(`Received ${bytes} bytes, SHA-256 ${sha256}: ${fault ? `DONE stays low, as ${fault}` : "accepted"}.`),
    onNote: (note) => printNotes([note]),
  };
  const { close, ...served } = await withProgress((progress) =>
    serveVirtual({ board, ...options }, { ...progress, ...hooks }),
  );
  try {
    const addresses = Object.values(served.addresses);
    const interrupted = addresses.length > 0 && Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
    const link = served.link ? `, with a ${served.link.toUpperCase()} link` : "";
    await printResult(command, { ...served, image: options.image ?? null }, () => [
      served.design ? `${served.board} holds ${served.design}${link}.` : `${served.board} is blank.`,
      ...(options.image ? [`Its image is in ${options.image}.`] : []),
      ...addresses,
    ]);
    if (interrupted) say("ready");
    await interrupted;
  } finally {
    await close();
  }
}
