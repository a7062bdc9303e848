import { assertSize, type InputFile } from "@sarp/formats";
import { InputError } from "@sarp/model";

/** The user's files, by what they are. */
export interface Uploads {
  readonly data: readonly InputFile[];
  readonly matrix?: InputFile;
  readonly rules?: InputFile;
  readonly plan?: InputFile;
  readonly family?: InputFile;
}

/** What the command line learns from a file's flag, the page must learn from its keys or its name. */
function roleOf({ name, content }: InputFile): keyof Uploads {
  // Dropping zero bytes is enough to find ASCII keys in UTF-16.
  const text = new TextDecoder("latin1").decode((content as Uint8Array).subarray(0, 2 ** 22)).replaceAll("\0", "");
  if (!/^.{0,3}\s*\{/s.test(text)) return /matrix|distances/i.test(name) ? "matrix" : "data";
  if (text.includes('"sarp-instance"')) return "data";
  if (/"routes"\s*:/.test(text)) return "plan";
  if (/"sizes"\s*:/.test(text)) return "family";
  if (/"(vehicles|passengers)"\s*:/.test(text)) return "data";
  return /"(distances|durations|times|code|sources_to_targets|error|error_code|hints)"\s*:/.test(text)
    ? "matrix"
    : /"(\w+(Base|PerKm)|speed|serviceTime|maxDuration|capacity|fixedCost|detour)"\s*:/.test(text)
      ? "rules"
      : "data";
}

export async function sortUploads(files: readonly File[]): Promise<Uploads> {
  let uploads: Uploads = { data: [] };
  for (const file of files) {
    assertSize(file.size, file.name);
    const read = { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
    const role = roleOf(read);
    const rival = role === "data" ? undefined : (uploads[role] as InputFile | undefined);
    if (rival) throw new InputError(`this and ${rival.name} both give the ${role}; open only one`, file.name);
    uploads = role === "data" ? { ...uploads, data: [...uploads.data, read] } : { ...uploads, [role]: read };
  }
  return uploads;
}
