// An import is taken out by a message that says so. Its data stays in the file, so it can be put back.
import { InputError } from "../errors.js";
import { VENDOR_ATTACHMENT, type AttachedReport } from "../reports/figures.js";
import type { McapIndex } from "./mcap-index.js";
import type { SampleSource, SessionAttachment, SessionImport } from "./power-types.js";
import { TOPIC } from "./topics.js";

/** A message of `/session/withdrawals`. The last one about an import holds. */
export interface Withdrawal {
  /** Of the import's own message. */
  topic: string;
  sequence: number;
  /** False puts it back. */
  withdrawn: boolean;
}

export const isWithdrawn = (all: readonly Withdrawal[], topic: string, sequence: number): boolean =>
  all.findLast((each) => each.topic === topic && each.sequence === sequence)?.withdrawn ?? false;

export interface PlacedImport extends SessionImport, Withdrawal {
  /** A session may hold only one import with this at a time: a log's name, or a report's hash. */
  key: string;
}

export async function readImports(index: McapIndex): Promise<PlacedImport[]> {
  const [sources, attachments, withdrawals] = await Promise.all([
    index.read<SampleSource>(TOPIC.sources, 0),
    index.read<SessionAttachment>(TOPIC.attachments, 0),
    index.read<Withdrawal>(TOPIC.withdrawals, 0),
  ]);
  const logs = sources.flatMap(({ id, kind }, sequence) =>
    kind === "imported" ? { kind: "power-log" as const, name: id, key: id, topic: TOPIC.sources, sequence } : [],
  );
  const reports = attachments.flatMap(({ kind, title, data }, sequence) => {
    if (kind !== VENDOR_ATTACHMENT) return [];
    const { file, sha256 } = (data ?? {}) as Partial<AttachedReport>;
    const name = typeof file === "string" ? file : title;
    return { kind: "vendor-report" as const, name, key: sha256 ?? `#${sequence}`, topic: TOPIC.attachments, sequence };
  });
  return Object.entries({ log: logs, report: reports }).flatMap(([word, found]) =>
    found.map((each, i) => ({
      id: `${word}-${i + 1}`,
      ...each,
      withdrawn: isWithdrawn(withdrawals, each.topic, each.sequence),
    })),
  );
}

export const listed = ({ id, kind, name, withdrawn }: PlacedImport): SessionImport => ({ id, kind, name, withdrawn });

/** `wanted` is an id, or a name that only one of those which could be changed has. */
export function chooseImport(all: readonly PlacedImport[], wanted: string, withdrawn: boolean): PlacedImport {
  const candidates = all.filter((each) => each.withdrawn !== withdrawn);
  const isId = all.some(({ id }) => id === wanted);
  const found = candidates.filter(({ id, name }) => (isId ? id : name) === wanted);
  const choices = (those: PlacedImport[]): string => those.map(({ id, name }) => `${id} (${name})`).join(", ");
  if (found.length > 1) throw new InputError(`Several imports are called "${wanted}". Choose from ${choices(found)}.`);
  if (found.length === 0) {
    const choice = candidates.length > 0 ? `Choose from ${choices(candidates)}.` : "It has none at all.";
    throw new InputError(`The session has no import "${wanted}" to ${withdrawn ? "withdraw" : "restore"}. ${choice}`);
  }
  const [chosen] = found;
  const rival = all.find((each) => !each.withdrawn && each.kind === chosen.kind && each.key === chosen.key);
  if (rival && !withdrawn) throw new InputError(`${rival.id} has taken the place of ${chosen.id}. Withdraw it first.`);
  return chosen;
}
