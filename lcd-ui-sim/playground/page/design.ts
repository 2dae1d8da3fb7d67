// A design: a source and the files that it names. It has one form in storage, links and prototypes.

import { type Bytes, fromBase64, toBase64 } from "./base64.ts";

/** The compiler's limit on a file. */
export const FILE_BYTES = 4 << 20;
const DESIGN_BYTES = 16 << 20;
const FILES = 100;
const NAME = 200;

/** A picture, or a translation in a legacy encoding, is kept as its bytes. */
export type DesignFile = { path: string; text: string } | { path: string; base64: string };

export interface Design {
  name: string;
  /** The first is the one that is compiled. */
  files: [DesignFile, ...DesignFile[]];
  /** The flags that are set for `cfg`. */
  flags?: string[];
  /** What a link or a prototype shows first. */
  view?: { subject: string; language: string; tint: string };
}

export function bytesOf(file: DesignFile): Bytes {
  return "text" in file ? new TextEncoder().encode(file.text) : fromBase64(file.base64);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** A design made of what was read from outside. It throws if that is none, or is too large. */
export function checked(value: unknown): Design {
  const record = (it: unknown) => Object(it) as Record<string, unknown>;
  const word = (it: unknown) => (typeof it === "string" ? it.slice(0, NAME) : "");
  const { name, files, flags, view } = record(value);
  if (!Array.isArray(files)) throw new Error("it holds no design");
  if (files.length > FILES) throw new Error(`a design may have at most ${FILES} files`);
  const [main, ...others] = files.map(record).map(({ path, text, base64 }): DesignFile => {
    if (word(path) && typeof text === "string") {
      return { path: word(path), text: text.replace(/\r\n?/g, "\n") };
    }
    if (word(path) && typeof base64 === "string") return { path: word(path), base64 };
    throw new Error("one of its files is damaged");
  });
  if (!main || !("text" in main)) throw new Error("it has no source");
  let total = 0;
  const paths = new Set<string>();
  for (const file of [main, ...others]) {
    const { length } = bytesOf(file);
    if (length > FILE_BYTES) throw new Error(`${file.path} is larger than the limit of 4 MiB`);
    if ((total += length) > DESIGN_BYTES) throw new Error("a design may be at most 16 MiB");
    if (paths.has(file.path)) throw new Error(`it has two files that are called ${file.path}`);
    paths.add(file.path);
  }
  const design: Design = { name: word(name) || "Untitled", files: [main, ...others] };
  if (Array.isArray(flags)) design.flags = flags.slice(0, 64).map(word);
  if (view) {
    const { subject, language, tint } = record(view);
    design.view = { subject: word(subject), language: word(language), tint: word(tint) };
  }
  return design;
}

export async function pack(design: Design): Promise<string> {
  const stream = new Blob([JSON.stringify(design)]).stream();
  const packed = new Response(stream.pipeThrough(new CompressionStream("deflate")));
  return toBase64(new Uint8Array(await packed.arrayBuffer()));
}

export async function unpack(text: string): Promise<Design> {
  // A short link can swell a thousandfold, so the limit is put on the unpacking itself.
  let [length, value] = [0, undefined as unknown];
  const limit = new TransformStream<Bytes, Bytes>({
    transform(chunk, output) {
      if ((length += chunk.length) > 2 * DESIGN_BYTES) output.error();
      else output.enqueue(chunk);
    },
  });
  try {
    const stream = new Blob([fromBase64(text)]).stream();
    const unpacked = stream.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
    value = await new Response(unpacked).json();
  } catch {
    const isLarge = length > 2 * DESIGN_BYTES;
    throw new Error(isLarge ? "a design may be at most 16 MiB" : "it is damaged or cut short");
  }
  return checked(value);
}
