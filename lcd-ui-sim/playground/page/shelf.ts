// The user's own designs, in the browser's storage. It is written at each edit, and at once.

import { type Design, checked } from "./design.ts";

const DESIGN = "lcd-ui.design.";
const OPEN = "lcd-ui.open";

/** Those that storage has refused, which last only as long as the page. */
const unsaved = new Map<string, Design>();

/** Storage can be full, or switched off, and then even naming it throws. */
function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export function newId(): string {
  return `${DESIGN}${Date.now().toString(36)}.${Math.random().toString(36).slice(2)}`;
}

export function ids(): string[] {
  const stored = attempt(() => Object.keys(localStorage)) ?? [];
  return [...new Set([...stored, ...unsaved.keys()])].filter((id) => id.startsWith(DESIGN)).sort();
}

export function load(id: string): Design | undefined {
  return unsaved.get(id) ?? attempt(() => checked(JSON.parse(localStorage.getItem(id) ?? "")));
}

/** Whether it will survive a reload. */
export function store(id: string, design: Design): boolean {
  unsaved.set(id, design);
  attempt(() => {
    localStorage.setItem(id, JSON.stringify(design));
    unsaved.delete(id);
  });
  return !unsaved.has(id);
}

export function remove(id: string): void {
  unsaved.delete(id);
  attempt(() => localStorage.removeItem(id));
}

export function hasUnsaved(): boolean {
  return unsaved.size > 0;
}

/** Each tab comes back to its own design, and a new tab opens the latest. */
export function lastOpen(): string | undefined {
  return attempt(() => sessionStorage.getItem(OPEN) ?? localStorage.getItem(OPEN) ?? undefined);
}

export function setOpen(id: string): void {
  attempt(() => [sessionStorage, localStorage].forEach((storage) => storage.setItem(OPEN, id)));
}
