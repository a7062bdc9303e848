import { assertSize } from "../basics/limits.js";
import { join } from "./chunks.js";
import { decodeBytes, guessedCodePage, notText, utf16Of, withNewlines } from "./decode.js";

const PIECE_BYTES = 2 ** 20;
const [LF, CR] = [0x0a, 0x0d];

/** Decodes a long file as `decodeFile` does a short one, in pieces that end with a line. */
export async function* textsOf(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  encoding: string | undefined,
  notes: string[],
): AsyncGenerator<string> {
  let firstLine = 1;
  for await (const piece of wholeLines(asEightBit(chunks), name)) {
    if (piece.includes(0)) throw notText(name);
    const { text, isGuess } = decodeBytes(piece, name, { encoding, firstLine });
    if (isGuess && !notes.includes(guessedCodePage(name))) notes.push(guessedCodePage(name));
    const lines = withNewlines(firstLine === 1 ? text.replace(/^\uFEFF+/, "") : text);
    for (let at = lines.indexOf("\n"); at >= 0; at = lines.indexOf("\n", at + 1)) firstLine++;
    yield lines.endsWith("\x1a") ? lines.slice(0, -1) : lines;
  }
}

/** UTF-16 becomes UTF-8, in which a line's end is one byte that means nothing else. */
async function* asEightBit(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let decoder: TextDecoder | null | undefined;
  for await (const chunk of chunks) {
    if (decoder === undefined) decoder = utf16Of(chunk) ? new TextDecoder(utf16Of(chunk)) : null;
    yield decoder ? new TextEncoder().encode(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

async function* wholeLines(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    assertSize(length, `${name}, in one line`);
    const end = length < PIECE_BYTES ? 0 : pastLastLine(chunk);
    if (end === 0) held.push(chunk);
    else {
      yield join([...held, chunk.subarray(0, end)]);
      held = [chunk.subarray(end)];
      length = chunk.length - end;
    }
  }
  if (length > 0) yield join(held);
}

/** 0 if no line ends. A CR near the chunk's end may be the start of a CRLF. */
function pastLastLine(chunk: Uint8Array): number {
  return chunk.lastIndexOf(LF) + 1 || chunk.lastIndexOf(CR, -3) + 1;
}
