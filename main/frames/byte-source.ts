// Bytes by their place, from memory or from a file that may be too long to hold.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { codeOf, fileError } from "../errors.js";
import { truncatedImage } from "./image-format.js";

export interface ByteSource {
  /** For messages. */
  name: string;
  length: number;
  /** All of those bytes, or an error that says the file is cut short. They must not be changed. */
  read(offset: number, length: number): Buffer;
}

function sourceOf(name: string, size: number, read: ByteSource["read"]): ByteSource {
  return {
    name,
    length: size,
    read(offset, length) {
      if (offset + length <= size) return read(offset, length);
      throw truncatedImage(name, `it has ${size} bytes, and needs ${offset + length}`);
    },
  };
}

export const bytesInMemory = (bytes: Buffer, name: string): ByteSource =>
  sourceOf(name, bytes.length, (offset, length) => bytes.subarray(offset, offset + length));

function sourceOfFile(path: string, file: number): ByteSource {
  return sourceOf(path, fstatSync(file).size, (offset, length) => {
    const bytes = Buffer.alloc(length);
    for (let done = 0, count; done < length; done += count) {
      count = readSync(file, bytes, done, length - done, offset + done);
      if (count === 0) throw truncatedImage(path, "it shrank while it was read");
    }
    return bytes;
  });
}

/** The file stays open until `work` returns, or until the promise that it returns has settled. */
export function withFileBytes<Result>(path: string, work: (source: ByteSource) => Result): Result {
  let file: number | undefined;
  const close = (): void => (file === undefined ? undefined : closeSync(file));
  const refuse = (error: unknown): never => {
    throw codeOf(error) ? fileError(path, error) : error;
  };
  let result: Result | undefined;
  try {
    result = work(sourceOfFile(path, (file = openSync(path, "r"))));
    return result instanceof Promise ? (result.catch(refuse).finally(close) as Result) : result;
  } catch (error) {
    return refuse(error);
  } finally {
    if (!(result instanceof Promise)) close();
  }
}

/** Up to `length` bytes, fewer where the source ends. */
export const readUpTo = (source: ByteSource, offset: number, length: number): Buffer =>
  source.read(offset, Math.max(0, Math.min(length, source.length - offset)));
