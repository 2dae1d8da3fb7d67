// The device's time, which can be paused and moved on.

import { byId } from "./dom.ts";

export class Clock {
  #ms = 0;
  #readAt = performance.now();
  #isPaused = false;

  constructor() {
    const pause = byId("pause");
    pause.onclick = () => {
      this.read();
      this.#isPaused = !this.#isPaused;
      pause.textContent = this.#isPaused ? "Run" : "Pause";
    };
    for (const skip of document.querySelectorAll<HTMLElement>("[data-skip]")) {
      skip.onclick = () => (this.#ms += Number(skip.dataset.skip));
    }
  }

  reset(): void {
    this.read();
    this.#ms = 0;
  }

  /** The milliseconds since the start, which it also shows. */
  read(): number {
    const now = performance.now();
    if (!this.#isPaused) this.#ms += now - this.#readAt;
    this.#readAt = now;
    const [label, text] = [byId("time"), spell(this.#ms)];
    if (label.textContent !== text) label.textContent = text;
    return Math.floor(this.#ms);
  }
}

/** Like `1:05.3`. */
export function spell(ms: number): string {
  const seconds = (Math.floor((ms % 60_000) / 100) / 10).toFixed(1);
  return `${Math.floor(ms / 60_000)}:${seconds.padStart(4, "0")}`;
}
