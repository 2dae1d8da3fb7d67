// The page's end of the Worker.

import { fromBase64 } from "./base64.ts";
import { byId } from "./dom.ts";
import type { Requests } from "./protocol.ts";

/** The Worker's script, which the build puts in. */
declare const WORKER: string;

const PATIENCE_S = 60;

interface Waiter {
  resolve(reply: unknown): void;
  reject(error: Error): void;
}

export class Engine {
  #module = new Blob([fromBase64(byId("wasm").textContent)]);
  #script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
  #worker: Worker | undefined;
  /** Replies come in the order of their requests. */
  #waiters: Waiter[] = [];

  /** Fails if the Worker does, and the next request then starts another. */
  async ask<Kind extends keyof Requests>(
    kind: Kind,
    request: Requests[Kind][0],
    files: Uint8Array[] = [],
  ): Promise<Requests[Kind][1]> {
    const line = new TextEncoder().encode(JSON.stringify({ kind, ...request }) + "\n");
    (this.#worker ??= this.#start()).postMessage([line, ...files]);
    const watchdog = setTimeout(
      () => this.#fail(`it took over ${PATIENCE_S} s`),
      PATIENCE_S * 1000,
    );
    try {
      const reply = await new Promise((resolve, reject) => this.#waiters.push({ resolve, reject }));
      return reply as Requests[Kind][1];
    } finally {
      clearTimeout(watchdog);
    }
  }

  #start(): Worker {
    const worker = new Worker(this.#script);
    worker.postMessage(this.#module);
    worker.onerror = (event) => this.#fail(event.message || "the browser did not start it");
    worker.onmessage = ({ data }: MessageEvent<{ reply: unknown } | { failure: string }>) =>
      "reply" in data ? this.#waiters.shift()?.resolve(data.reply) : this.#fail(data.failure);
    return worker;
  }

  #fail(reason: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const waiter of this.#waiters.splice(0)) waiter.reject(new Error(reason));
  }
}
