// The bench words its messages for the command line. Here a flag becomes the name of the control that does its work.

const CONTROLS: Partial<Record<string, string>> = {
  // The top bar and Next run.
  ...{ board: "Board", design: "Design", frames: "Frames", link: "Link", cable: "Cable", bitstream: "Bitstream" },
  ...{ set: "Next run", "board-set": "Board only", weights: "weights", limit: "Limit", crop: "Crop" },
  ...{ "white-level": "White level", loop: "Replays", power: "Power", pace: "Pace" },
  ...{ raw: "Raw size", scale: "Scale" },
  // Designs.
  ...{ data: "Public data", hardware: "Simulate and synthesise too", estimate: "Estimate logic" },
  // Export, import and comparison.
  ...{ overwrite: "Replace", from: "Seconds", to: "Seconds", only: "Parts" },
  ...{ offset: "Offset", align: "Place", name: "Name", origin: "Origin", column: "Columns", volts: "Volts" },
  ...{ shunt: "Shunt", rate: "Rate", decimal: "Decimal mark", "date-order": "Dates", "max-gap": "Longest step" },
  ...{ source: "Results of", "mixed-origins": "Mix origins" },
};

/** What a dialog or an unlabelled box asks for. */
const NOUNS: Partial<Record<string, string>> = { out: "folder", clock: "clock" };

const ELSEWHERE = "(That option is on the command line only.)";

/** A command to type, which keeps its flags. It ends with its quotes or its clause. */
const COMMAND = /(?:"build|(?<![\w/\\.-])(?:cornerbench|quartus_\w+|udevadm)) (?:[^,."`\n]|\.(?=\S))*/;
/** With the verb that only suits a flag, and the placeholder of its value. */
const FLAG = /(?:\b([Pp])ass )?(?<![\w/\\.-])--([a-z]+(?:-[a-z]+)*)(?![\w/\\-]|\.\w)(?: (?:V|HZ|S|DIR|OHMS)\b)?/;
const EITHER = new RegExp(`${COMMAND.source}|${FLAG.source}`, "g");

export function inAppWords(message: string): string {
  let lacksControl = false;
  const worded = message
    .replace("with cornerbench train", "under Designs, Train")
    .replace(/\bAdd (--[a-z-]+) (?=\d)/, "Set $1 to ")
    .replace(/\bGive (--[a-z-]+) (\S+), such as \1 /, "Set $1 to $2, such as ")
    .replace(EITHER, (found, pass: string | undefined, flag: string | undefined) => {
      if (flag === undefined) return found;
      const name = Object.hasOwn(CONTROLS, flag) ? `“${CONTROLS[flag]}”` : Object.hasOwn(NOUNS, flag) && NOUNS[flag];
      lacksControl ||= !name;
      return name ? `${pass ? (pass === "P" ? "Use " : "use ") : ""}${name}` : found;
    });
  return lacksControl && !worded.endsWith(ELSEWHERE) ? `${worded} ${ELSEWHERE}` : worded;
}
