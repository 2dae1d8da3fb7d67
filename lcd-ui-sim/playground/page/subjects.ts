// The choice of what the device shows.

import { button, byId, make, refill } from "./dom.ts";
import { showOwnKeys } from "./keys.ts";
import type { Action, Panel } from "./protocol.ts";

/** With more screens and menus than this, they are in a list and not side by side. */
const CHIPS = 12;

export function showPanel(panel: Panel | undefined, act: (action: Action) => void): void {
  const [subjects, names] = [byId("subjects"), panel ? [...panel.menus, ...panel.screens] : []];
  const isMenu = panel?.menus.includes(panel.subject) ?? false;
  byId<HTMLFieldSetElement>("keys").disabled = !isMenu;
  showOwnKeys(panel?.keys ?? [], act);
  byId("module").textContent = panel ? `${panel.module ?? ""} ${panel.columns}×${panel.rows}` : "";
  document.body.classList.toggle("has-one-menu", isMenu && panel?.menus.length === 1);

  const shape = JSON.stringify([names, panel?.subject, panel?.menus.length]);
  if (subjects.dataset.shape === shape) return;
  subjects.dataset.shape = shape;
  if (names.length > CHIPS) {
    const list = make("select", { ariaLabel: "Screen or menu" });
    list.append(...names.map((name) => new Option(name, name, false, name === panel?.subject)));
    list.onchange = () => act({ do: "show", name: list.value });
    return refill(subjects, [list]);
  }
  const chips = names.map((name) => {
    const chip = button(name, () => act({ do: "show", name }), name === panel?.subject);
    chip.classList.toggle("menu", panel?.menus.includes(name));
    return chip;
  });
  refill(subjects, chips);
}
