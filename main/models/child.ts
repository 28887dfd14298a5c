import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from "node:child_process";
import { resolve } from "node:path";
import { codeOf, InputError, messageOf } from "../errors.js";
import { isFile } from "./named-sources.js";

const TAIL_CHARACTERS = 4000;
const TAIL_LINES = 12;
/** How long the pipes may stay open after the exit, held by something that left the group. */
const DRAIN_MS = 2000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const isWindows = process.platform === "win32";

// A child leads a process group, so that its own children end with it. The terminal's signals then miss it.
const living = new Set<Child>();
const killAll = (): void => living.forEach((child) => child.kill());

function onSignal(signal: NodeJS.Signals): void {
  // Whoever else listens stops in good order, or exits.
  if (process.listenerCount(signal) > 1) return;
  killAll();
  guard(false);
  process.kill(process.pid, signal);
}

function guard(isOn: boolean): void {
  const events: NodeJS.EventEmitter = process;
  const change = isOn ? "prependListener" : "off";
  events[change]("exit", killAll);
  for (const signal of SIGNALS) events[change](signal, onSignal);
}

export interface Launch {
  command: string[];
  folder: string;
  environment?: Record<string, string>;
}

/** A model's or its build's process, with all that it starts. No shell is involved. */
export class Child {
  /** Null after an exit with 0, and otherwise what went wrong, in words that go on from its name. */
  readonly ended: Promise<string | null>;
  readonly #process: ChildProcessWithoutNullStreams;
  #tail = "";
  #verdict: string | undefined;

  /** Without `onOutput`, standard output counts as part of the log. */
  constructor(
    private readonly launch: Launch,
    onOutput?: (bytes: Buffer) => void,
  ) {
    const [program, ...args] = launch.command;
    const env = { ...process.env, ...launch.environment };
    const child = spawn(program, args, { cwd: launch.folder, env, detached: !isWindows, windowsHide: true });
    this.#process = child;
    if (living.add(this).size === 1) guard(true);
    // A program need not read its input.
    child.stdin.on("error", () => undefined);
    child.stdout.on("data", onOutput ?? ((bytes: Buffer) => this.log(bytes.toString())));
    child.stderr.setEncoding("utf8").on("data", (text: string) => this.log(text));
    let drain: NodeJS.Timeout | undefined;
    const leave = (): void => void (living.delete(this) && living.size === 0 && guard(false));
    child.on("error", (error) => {
      this.#verdict ??= startFault(program, launch.folder, error);
      leave();
    });
    child.on("exit", () => {
      if (!isWindows) this.kill();
      leave();
      drain = setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()), DRAIN_MS);
    });
    this.ended = new Promise((settle) =>
      child.on("close", (code, signal) => {
        clearTimeout(drain);
        settle(this.#verdict ?? (signal ? `crashed with ${signal}.` : code ? `failed with exit code ${code}.` : null));
      }),
    );
  }

  write(bytes: Uint8Array | string): void {
    this.#process.stdin.write(bytes);
  }

  endInput(): void {
    this.#process.stdin.end();
  }

  log(text: string): void {
    this.#tail = (this.#tail + text).slice(-TAIL_CHARACTERS);
  }

  /** `verdict` is what `ended` then gives. */
  kill(verdict?: string): void {
    this.#verdict ??= verdict;
    const { pid } = this.#process;
    if (pid === undefined || !living.has(this)) return;
    try {
      if (isWindows) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
      else process.kill(-pid, "SIGKILL");
    } catch {
      // The group is empty already.
    }
  }

  /** `sentence`, with the command and the end of its log. */
  error(sentence: string): InputError {
    // What it printed must not be able to drive the terminal.
    const log = this.#tail.replace(/[^\P{Cc}\n\t]/gu, "").trimEnd();
    const lines = log.split("\n").slice(-TAIL_LINES);
    const tail = log ? ["Its last messages:", ...lines.map((line) => `  ${line.slice(-200)}`)] : [];
    return new InputError([sentence, `Command: ${this.launch.command.join(" ")}`, ...tail].join("\n"));
  }
}

function startFault(program: string, folder: string, error: Error): string {
  const code = codeOf(error);
  if (code === "EACCES")
    return `cannot start: ${program} is not executable. Mend its mode, or name its interpreter first.`;
  if (code !== "ENOENT") return `cannot start: ${messageOf(error)}.`;
  if (program.includes("/") && isFile(resolve(folder, program))) {
    return `cannot start: the interpreter that ${program} asks for was not found. Check its #! line, which must not end in CRLF, or name its interpreter first.`;
  }
  return `cannot start: ${program} was not found. Install it, or give its path; one in the design's folder begins with "./".`;
}
