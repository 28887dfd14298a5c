import { createUnzip } from "node:zlib";

const PIECE_BYTES = 2 ** 16;

export const isGzipped = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/**
 * Whether gzip or zlib data unpacks to over `limit` bytes. It is counted and not kept: gzip's own note of the size
 * covers only the last member, wraps at 4 GiB, and may lie. Damage is left to whoever unpacks it.
 */
export function unpacksToOver(packed: Uint8Array, limit: number): Promise<boolean> {
  const stream = createUnzip({ chunkSize: PIECE_BYTES });
  let length = 0;
  return new Promise((resolve) => {
    stream.on("data", (piece: Buffer) => (length += piece.length) > limit && stream.destroy());
    for (const event of ["error", "end", "close"]) stream.on(event, () => resolve(length > limit));
    stream.end(packed);
  });
}
