// Node's Buffer passes for a Uint8Array, but its `slice` is no copy. So a plane's own type is not used as it is.

export type SampleArray = Uint8Array | Int16Array | Uint16Array | Int32Array | Float32Array | Float64Array;

export interface SampleType<Of> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Of;
  readonly BYTES_PER_ELEMENT: number;
}

export const sampleTypeOf = <Of extends SampleArray>(data: Of): SampleType<Of> =>
  (data instanceof Uint8Array ? Uint8Array : data.constructor) as SampleType<Of>;

/** `length` zeros of the same type. */
export const samplesLike = <Of extends SampleArray>(data: Of, length: number): Of =>
  new (sampleTypeOf(data))(new ArrayBuffer(length * data.BYTES_PER_ELEMENT), 0, length);
