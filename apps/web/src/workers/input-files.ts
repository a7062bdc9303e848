import { assertSize, type InputFile, openInParts, type TableFile } from "@sarp/formats";
import { InputError } from "@sarp/model";
import { isData, type OpenFile, ROLES, type Role } from "../state/files.js";

/** A browser refuses a file that was saved again after it was chosen. */
const orChanged = <Value>(name: string, reading: Promise<Value>): Promise<Value> =>
  reading.catch((error) => {
    if (!(error instanceof DOMException)) throw error;
    throw new InputError("has changed or moved since it was opened; open it again", name);
  });

/** The one file in a role, held whole. */
export async function fileAs(role: Role, files: readonly OpenFile[]): Promise<InputFile | undefined> {
  const [file, rival] = files.filter((some) => some.role === role);
  if (!file) return undefined;
  if (rival) throw new InputError(`this and ${file.name} are both taken as ${ROLES[role]}; close one`, rival.name);
  assertSize(file.blob.size, file.name);
  return { name: file.name, content: new Uint8Array(await orChanged(file.name, file.blob.arrayBuffer())) };
}

export function dataFiles(files: readonly OpenFile[]): Promise<TableFile[]> {
  return Promise.all(
    files.filter(isData).map(async ({ name, blob, role }) => ({
      ...(await orChanged(name, openInParts(name, blob))),
      kind: role === "passenger" || role === "parcel" || role === "vehicle" ? role : undefined,
    })),
  );
}
