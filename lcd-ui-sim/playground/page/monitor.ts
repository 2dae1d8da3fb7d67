// What the device does that its glass does not show: events, glyph slots and bus traffic.

import { spell } from "./clock.ts";
import { byId, count, make } from "./dom.ts";
import type { Frame, Panel } from "./protocol.ts";
import { thumbnail } from "./thumbnail.ts";

const KEPT_EVENTS = 100;

let slots: (number[] | null)[] = [];

export function clearMonitor(): void {
  for (const id of ["events", "slots", "slot-count", "cost"]) byId(id).replaceChildren();
}

export function monitor(frame: Frame, panel: Panel | undefined): void {
  if (frame.cost) {
    const { instructions, us } = frame.cost;
    byId("cost").textContent =
      `${count(instructions, "instruction")}, ${(us / 1000).toFixed(2)} ms`;
  }
  slots = frame.glass?.slots ?? slots;
  if (panel && (frame.glass || frame.panel)) {
    const rowsOf = (dots: number[] | null) =>
      Array.from({ length: panel.dotRows }, (_, row) =>
        [4, 3, 2, 1, 0].map((bit) => (((dots?.[row] ?? 0) >> bit) & 1) === 1),
      );
    byId("slots").replaceChildren(...slots.map((dots) => thumbnail(rowsOf(dots))));
    byId("slot-count").textContent =
      `${slots.filter(Boolean).length} shown, ${panel.mostSlots} of ${panel.slots} reserved`;
  }
  const events = byId("events");
  for (const { name, value, at } of frame.events) {
    const text = value === null ? name : `${name} = ${value}`;
    events.prepend(make("li", {}, make("time", {}, spell(at)), make("code", {}, text)));
    events.children[KEPT_EVENTS]?.remove();
  }
}
