/** A file that is read part by part, as often as needed. */
export interface ByteSource {
  readonly size: number;
  /** From `start` up to, and without, `end`. */
  read(start: number, end: number): Promise<Uint8Array>;
}
