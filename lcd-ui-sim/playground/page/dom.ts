// Makes and finds elements. A string only ever becomes a text node, so no one's text is markup.

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as Element;
}

export function button(label: string, onclick: () => void, isPressed?: boolean): HTMLButtonElement {
  const ariaPressed = isPressed === undefined ? null : String(isPressed);
  return make("button", { type: "button", onclick, ariaPressed }, label);
}

/** Replaces an element's children. If one had the focus, the one in its place gets it. */
export function refill(parent: HTMLElement, children: HTMLElement[]): void {
  const focused = [...parent.children].findIndex((child) => child === document.activeElement);
  parent.replaceChildren(...children);
  children[focused]?.focus();
}

/** Shows a message until it is dismissed or replaced. */
export function notify(message: string): void {
  byId("notice-text").textContent = message;
  byId("notice").hidden = false;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** "1 error", "2 errors". */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
