// Files in and out.
import { make } from "./dom";
import { Fault } from "./engine";
import type { NamedFile } from "./protocol";

/** A plant's files, and the path among them that the engine is to read. */
export interface Source {
  path: string;
  files: NamedFile[];
}

const TABLE_FILE = /\.(csv|tsv|txt)$/i;
// Past the engine's own limit, and not worth loading to be told so.
const MOST_BYTES = 1 << 30;

export function sourceOf(files: File[], folder: string | null): Source {
  const [first] = files;
  const refuse = (line: string) => new Fault("input", [line]);
  if (!first) throw refuse("There is no file in it. Give a workbook, CSV files or JSON.");
  const huge = files.find((file) => file.size > MOST_BYTES);
  if (huge) throw refuse(`${huge.name}: the file is far too large. Split the plant into parts.`);
  const tables = files.filter((file) => TABLE_FILE.test(file.name));
  const isAlone = files.length === 1 && (folder === null || tables.length === 0);
  if (isAlone && !/\.csv$/i.test(first.name)) {
    return { path: first.name, files: [{ path: first.name, file: first }] };
  }
  if (isAlone) {
    throw refuse(
      `${first.name}: a plant takes several CSV files. Choose items.csv, machines.csv, links.csv, ` +
        "demand.csv and the others all at once.",
    );
  }
  if (tables.length === 0) throw refuse("These are several files. Give one plant at a time.");
  const path = folder ?? "plant";
  return { path, files: tables.map((file) => ({ path: `${path}/${file.name}`, file })) };
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((ok, fail) =>
      reader.readEntries(ok, fail),
    );
    if (entries.length === 0) return files;
    for (const entry of entries.filter(({ isFile }) => isFile)) {
      files.push(await new Promise((ok, fail) => (entry as FileSystemFileEntry).file(ok, fail)));
    }
  }
}

/** Must be called within the drop's event. */
export async function droppedSource(transfer: DataTransfer): Promise<Source> {
  const entry = transfer.files.length === 1 ? transfer.items[0]?.webkitGetAsEntry() : null;
  if (!entry?.isDirectory) return sourceOf([...transfer.files], null);
  try {
    return sourceOf(await filesIn(entry as FileSystemDirectoryEntry), entry.name);
  } catch (error) {
    if (error instanceof Fault) throw error;
    throw new Fault("input", [
      `${entry.name}: this browser cannot list it. Drop its files instead.`,
    ]);
  }
}

export function save(file: Blob, name: string): void {
  const link = make("a");
  link.href = URL.createObjectURL(new Blob([file], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
