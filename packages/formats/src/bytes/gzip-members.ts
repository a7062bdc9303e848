import { InputError } from "@sarp/model";
import { Gunzip } from "fflate";
import type { ByteSource } from "./byte-source.js";

/** Small, since a part may unpack to a thousand times its size. */
const PART_BYTES = 2 ** 15;
const TRAILER_BYTES = 8;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/**
 * Unpacks gzip files that were joined end to end (RFC 1952, 2.2), leaving out the first `skipped` bytes.
 * The library reads no checksum, so each member's is checked here.
 */
export async function* gunzipMembers(source: ByteSource, name: string, skipped: number): AsyncGenerator<Uint8Array> {
  const damaged = new InputError("this gzip archive is cut off or damaged; fetch or pack it again", name);
  const chunks: Uint8Array[] = [];
  const ended: { end: number; crc: number }[] = [];
  let [crc, toSkip] = [-1, skipped];
  const endMember = (end: number): void => {
    ended.push({ end, crc: ~crc });
    crc = -1;
  };
  const unpacker = new Gunzip((chunk) => {
    for (let at = 0; at < chunk.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ chunk[at]) & 255];
    if (chunk.length > toSkip) chunks.push(chunk.subarray(toSkip));
    toSkip = Math.max(0, toSkip - chunk.length);
  });
  unpacker.onmember = endMember;
  for (let start = 0; start < source.size; start += PART_BYTES) {
    const end = Math.min(start + PART_BYTES, source.size);
    const part = await source.read(start, end);
    try {
      unpacker.push(part, end === source.size);
    } catch {
      throw damaged;
    }
    if (end === source.size) endMember(end);
    for (const member of ended.splice(0)) {
      if (member.end < TRAILER_BYTES) throw damaged;
      const [a, b, c, d] = await source.read(member.end - TRAILER_BYTES, member.end);
      if ((a | (b << 8) | (c << 16) | (d << 24)) !== member.crc) throw damaged;
    }
    yield* chunks.splice(0);
  }
}
