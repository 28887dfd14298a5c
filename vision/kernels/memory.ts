// All kernels of a thread share one memory, so a pipeline's planes pass from stage to stage without a copy.

const PAGE_BYTES = 65536;
/** Kernels may read or write this far past a block, which spares them scalar tails. */
const SLACK_BYTES = 64;
const LIMIT_BYTES = 2 ** 32 - PAGE_BYTES;

let memory: WebAssembly.Memory | undefined;
let top = SLACK_BYTES;

function sharedMemory(): WebAssembly.Memory {
  return (memory ??= new WebAssembly.Memory({ initial: 16 }));
}

/** Instantiates a compiled kernel on first use. */
export function lazyKernel<Exports>(wasm: readonly number[]): () => Exports {
  let exports: Exports | undefined;
  return () =>
    (exports ??= new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(wasm)), {
      env: { memory: sharedMemory() },
    }).exports as Exports);
}

/** Runs `work`, then frees every block that it reserved. Scopes nest; `work` must not be asynchronous. */
export function withScratch<Result>(work: () => Result): Result {
  const mark = top;
  try {
    return work();
  } finally {
    top = mark;
  }
}

/** The address of `bytes` of uninitialised memory, aligned to 64, valid until the enclosing `withScratch` ends. */
export function reserve(bytes: number): number {
  if (!(bytes >= 0)) throw new RangeError(`A stage was given a size that needs ${bytes} bytes. Check its arguments.`);
  const address = top;
  const end = Math.ceil((address + bytes + SLACK_BYTES) / 64) * 64;
  if (end > LIMIT_BYTES) throw new RangeError("This image needs over 4 GiB of working memory. Crop or scale it.");
  const shortBytes = end - sharedMemory().buffer.byteLength;
  if (shortBytes > 0) sharedMemory().grow(Math.ceil(shortBytes / PAGE_BYTES));
  top = end;
  return address;
}

/** Copies `values` into a new block and returns its address. */
export function put(values: ArrayBufferView): number {
  // Read first, because growing detaches a view of this memory.
  const { buffer, byteOffset, byteLength } = values;
  const isOwn = buffer === sharedMemory().buffer;
  const address = reserve(byteLength);
  const source = isOwn ? view(Uint8Array, byteOffset, byteLength) : new Uint8Array(buffer, byteOffset, byteLength);
  view(Uint8Array, address, byteLength).set(source);
  return address;
}

/** For a limit that a kernel takes as an i32, to which an infinity would come as 0. */
export const saturated = (whole: number): number => Math.max(-(2 ** 31), Math.min(whole, 2 ** 31 - 1));

/** A typed window on kernel memory. The next `reserve` or `put` may detach it, so `slice` what must last. */
export function view<View>(
  type: new (buffer: ArrayBuffer, byteOffset: number, length: number) => View,
  address: number,
  length: number,
): View {
  return new type(sharedMemory().buffer, address, length);
}
