// The other orders that a core's bits could be in, each with the manifest's keys that declare it.
import type { Rereading } from "../../vision/compare/causes/theory.js";
import type { FieldSpec, OutputSpec } from "../designs/manifest.js";
import { orderFault, type Order } from "../designs/schema/output.js";
import { fieldBitsOf, packRecords, recordBytesOf, unpackRecords, type Layout } from "./packing.js";
import { carriedFields } from "./settled.js";
import { withStatedBytes } from "./table.js";

/** An order, and whether the record's fields or the array's elements run from the highest bits. */
type Arrangement = Order & { reversed: boolean };

const NO_ORDER: Order = { byteOrder: undefined, wordOrder: undefined, bitOrder: undefined, wordBits: undefined };

/** The simplest first. */
function arrangements(bits: number, reversible: boolean): Arrangement[] {
  const byBytes: Order[] = [
    {},
    ...(bits > 8 ? [{ byteOrder: "big" } as const] : []),
    ...[32, 16, 64]
      .filter((wordBits) => wordBits < bits)
      .flatMap((wordBits): Order[] => [
        { byteOrder: "big", wordBits },
        { wordOrder: "big", wordBits },
      ]),
  ];
  const orders = [...byBytes, ...byBytes.map((order): Order => ({ ...order, bitOrder: "big" }))];
  const usable = orders.filter((order) => !orderFault(order, bits));
  return (reversible ? [false, true] : [false]).flatMap((reversed) => usable.map((order) => ({ ...order, reversed })));
}

function keysOf({ reversed, ...order }: Arrangement, reversal: string): string {
  const keys = (["byteOrder", "wordOrder", "bitOrder", "wordBits"] as const).flatMap((key) =>
    order[key] && order[key] !== "little" ? `${key}: ${order[key]}` : [],
  );
  return [...(reversed ? [`${reversal}: highest`] : []), ...keys].join(", ");
}

function rereading(field: string | null, from: [Layout, Arrangement], to: [Layout, Arrangement]): Rereading[] {
  const [declared, wanted] = [from, to].map(([, order]) => keysOf(order, field ? "firstElement" : "firstField"));
  if (declared === wanted) return [];
  const place = field ? `the field ${field}` : "the output";
  const advice = wanted
    ? `Declare \`${wanted}\` on ${place}${declared ? `, in place of \`${declared}\`` : ""}.`
    : `Remove \`${declared}\` from ${place}.`;
  const differs = (key: "bitOrder" | "reversed"): boolean =>
    [from[1][key], to[1][key]].filter((v) => v === "big" || v === true).length === 1;
  const cause =
    differs("bitOrder") || (field && differs("reversed"))
      ? "bit-order"
      : differs("reversed")
        ? "field-order"
        : "byte-order";
  const bytes = recordBytesOf(from[0]);
  const apply: Rereading["apply"] = (table) => {
    const { columns } = unpackRecords(packRecords(table, from[0], bytes), to[0], bytes);
    return { ...table, columns: { ...table.columns, ...columns } };
  };
  return [{ cause, field, advice, apply }];
}

function ofField(declared: FieldSpec, output: OutputSpec): Rereading[] {
  const field = { ...withStatedBytes(declared, output), padBefore: 0, padAfter: 0 };
  if (!field.bits) return [];
  const own = { ...field, reversed: field.firstElement === "highest" };
  return arrangements(fieldBitsOf(field), field.count !== undefined && field.bits !== 8).flatMap((other) => {
    const { reversed, ...order } = other;
    const read = { ...field, ...NO_ORDER, ...order, firstElement: reversed ? ("highest" as const) : undefined };
    return rereading(field.name, [{ fields: [field] }, own], [{ fields: [read] }, other]);
  });
}

export function rereadingsOf(output: OutputSpec): Rereading[] {
  const fields = carriedFields(output);
  const own = { ...output, reversed: output.firstField === "highest" };
  const others = fields.every(({ bits }) => bits) ? arrangements(8 * recordBytesOf(output), fields.length > 1) : [];
  return [
    ...fields.flatMap((field) => ofField(field, output)),
    ...others.flatMap((other) => {
      const { reversed, ...order } = other;
      const read = { ...output, ...NO_ORDER, ...order, firstField: reversed ? ("highest" as const) : undefined };
      return rereading(null, [output, own], [read, other]);
    }),
  ];
}
