// Runs the WebAssembly away from the page. The first message is the module, and each other a request.

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  answer(): number;
  reply(): number;
}

let instance: Promise<Exports> | undefined;

async function start(gzipped: Blob): Promise<Exports> {
  const stream = gzipped.stream().pipeThrough(new DecompressionStream("gzip"));
  const made = await WebAssembly.instantiate(await new Response(stream).arrayBuffer());
  return made.instance.exports as unknown as Exports;
}

function call(wasm: Exports, parts: Uint8Array[]): unknown {
  let at = wasm.reserve(parts.reduce((sum, part) => sum + part.length, 0)) >>> 0;
  for (const part of parts) {
    new Uint8Array(wasm.memory.buffer).set(part, at);
    at += part.length;
  }
  const length = wasm.answer();
  const reply = new Uint8Array(wasm.memory.buffer, wasm.reply() >>> 0, length);
  return JSON.parse(new TextDecoder().decode(reply));
}

onmessage = async ({ data }: MessageEvent<Blob | Uint8Array[]>) => {
  if (data instanceof Blob) {
    instance = start(data);
    return;
  }
  try {
    postMessage({ reply: call(await instance!, data) });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
};
