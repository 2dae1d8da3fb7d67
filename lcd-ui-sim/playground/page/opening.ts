// Makes a design of the files that a user picks or drops.

import { toBase64 } from "./base64.ts";
import { type Design, type DesignFile, FILE_BYTES, checked, nameOf } from "./design.ts";
import type { Engine } from "./engine.ts";

async function read(file: File, engine: Engine): Promise<DesignFile> {
  const path = file.name;
  if (!/\.(lcd|po|png)$/i.test(path)) throw new Error(`${path} is not a .lcd, .po or .png file`);
  if (file.size > FILE_BYTES) throw new Error(`${path} is larger than the limit of 4 MiB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (/\.png$/i.test(path)) return { path, base64: toBase64(bytes) };
  const decoded = await engine.ask("decode", {}, [bytes]);
  if ("text" in decoded) return { path, text: decoded.text };
  // The compiler reads a translation in the encoding that its header names.
  if (/\.po$/i.test(path)) return { path, base64: toBase64(bytes) };
  throw new Error(`${path}, ${decoded.error}`);
}

function textOf(file: DesignFile): string {
  return "text" in file ? file.text : "";
}

function isNamedIn(files: DesignFile[], { path }: DesignFile): boolean {
  const names = [`"${path}"`, `/${path}"`];
  return files.some((file) => file.path !== path && names.some((it) => textOf(file).includes(it)));
}

/**
 * A source that no other names starts a new design. Anything else joins the one that is open, and
 * `replaced` has the paths of the files there that it would change.
 */
export async function opened(
  picked: File[],
  open: Design,
  engine: Engine,
): Promise<{ design: Design; isNew: boolean; replaced: string[] }> {
  const files: DesignFile[] = [];
  for (const file of picked) files.push(await read(file, engine));
  const roots = files.filter((file) => /\.lcd$/i.test(file.path) && !isNamedIn(files, file));
  const main =
    roots.find((file) => /^[ \t]*display\s/m.test(textOf(file))) ??
    roots.find((file) => !isNamedIn(open.files, file));
  if (main) {
    const name = main.path.replace(/\.lcd$/i, "");
    const design = checked({ name, files: [main, ...files.filter((file) => file !== main)] });
    return { design, isNew: true, replaced: [] };
  }
  const [joined, replaced] = [[...open.files], [] as string[]];
  for (const file of files) {
    const index = joined.findIndex(({ path }) => nameOf(path) === file.path);
    const old = joined[index];
    if (!old) joined.push(file);
    else joined[index] = { ...file, path: old.path };
    if (old && JSON.stringify(old) !== JSON.stringify(joined[index])) replaced.push(old.path);
  }
  return { design: checked({ ...open, files: joined }), isNew: false, replaced };
}
