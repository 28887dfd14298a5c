import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { ZodObject, type ZodType } from "zod";
import { InputError, messageOf } from "../errors.js";
import { withoutFence } from "./decode.js";
import { withNearest } from "./nearest.js";
import { checkYamlLimits } from "./yaml-limits.js";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  int: "a whole number",
  number: "a number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "a map of keys and values",
  record: "a map of keys and values",
};

const DECIMAL_COMMA = /^[-+]?\d+,\d+$/;

/** In an indent, after a key, or among braces. */
const MISPLACED_NO_BREAK_SPACE = /^[ -]*(\w+:)?\u00a0|\{[^{}\n"']*\u00a0/m;

/** Undoes what is not YAML but has one meaning: a web page's fence and spaces, `//` comments, OpenCV's first line. */
export function plainYaml(text: string): string {
  const bare = withoutFence(text).replace(/^(%YAML:|\/\/).*/gm, "");
  return MISPLACED_NO_BREAK_SPACE.test(bare) ? bare.replaceAll("\u00a0", " ") : bare;
}

/** What follows a wanted type, for the value that was found in its place. */
function insteadOf(wanted: string, input: unknown): string {
  if (typeof input === "object") return input === null ? ", and is empty" : "";
  const given = `, not ${JSON.stringify(input)}`;
  if (typeof input !== "string") return given;
  if (DECIMAL_COMMA.test(input)) return `${given}. Write a decimal point, and no thousands marks`;
  return wanted.endsWith("number") && /^-?\d+(\.\d+)?$/.test(input) ? `${given}. Take its quotes off` : given;
}

/** Validates a YAML file's text. Each mistake is reported as `path:line`. */
export function parseYaml<Value>(schema: ZodType<Value>, written: string, path: string): Value {
  const text = plainYaml(written);
  checkYamlLimits(text, path);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const [syntax] = document.errors;
  if (syntax) throw new InputError(`${path}:${lineCounter.linePos(syntax.pos[0]).line}: ${syntax.message}.`);

  let data: unknown;
  try {
    data = document.toJS();
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}.`);
  }
  const result = schema.safeParse(data, {
    error(issue) {
      if (issue.code === "unrecognized_keys" && issue.inst instanceof ZodObject) {
        const known = Object.keys(issue.inst.shape);
        return issue.keys.map((key) => `has the unknown key "${key}". ${withNearest(key, known)}`).join("\n");
      }
      if (issue.code !== "invalid_type" && issue.code !== "invalid_value") return undefined;
      if (issue.input === undefined) return "is missing";
      const wanted = issue.code === "invalid_type" ? TYPE_NAMES[issue.expected] : issue.values.map(String).join(" or ");
      return wanted && `must be ${wanted}${insteadOf(wanted, issue.input)}`;
    },
  });
  if (result.success) return result.data;
  const places = placesIn(text, path);
  const faults = result.error.issues.flatMap((issue) =>
    issue.message.split("\n").map((message, i) => {
      const keys = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[i]] : [...issue.path];
      while (keys.length > 0 && !Object.hasOwn(places, keys.join("."))) keys.pop();
      const place = keys.length > 0 ? places[keys.join(".")] : `${path}:1`;
      return `${place}: ${issue.path.join(".") || "the file"}: ${message}${message.endsWith("?") ? "" : "."}`;
    }),
  );
  throw new InputError(faults.join("\n"));
}

/** `path:line` for each key and each entry of a list, by its dotted name, such as "core.sources.0". */
export function placesIn(text: string, path: string): Record<string, string> {
  const lineCounter = new LineCounter();
  const places: Record<string, string> = {};
  const add = (name: string, start: unknown, value: unknown): void => {
    if (isNode(start) && start.range) places[name] = `${path}:${lineCounter.linePos(start.range[0]).line}`;
    visit(value, `${name}.`);
  };
  const visit = (node: unknown, prefix: string): void => {
    if (isSeq(node)) node.items.forEach((item, i) => add(`${prefix}${i}`, item, item));
    if (!isMap(node)) return;
    for (const { key, value } of node.items) if (isScalar(key)) add(`${prefix}${String(key.value)}`, key, value);
  };
  visit(parseDocument(plainYaml(text), { lineCounter }).contents, "");
  return places;
}
