// The ways out of the page: files, links, and a prototype.

import { type Design, bytesOf, nameOf, pack } from "./design.ts";
import { button, byId, download, make, notify } from "./dom.ts";
import { pictureOfGlass } from "./glass.ts";

/** The page as it was built, taken before any script has changed it. */
const pristine = document.documentElement.cloneNode(true) as HTMLElement;

/** Chromium's limit on an address. */
const LINK_LENGTH = 2 << 20;

/** The design in a link, or in a link's `#` part, and whether it is to show with no editor. */
export function linked(link: string): { packed: string; isPrototype: boolean } | undefined {
  const [, kind, packed] = /#(design|prototype)=(.*)/.exec(link.trim()) ?? [];
  return packed === undefined ? undefined : { packed, isPrototype: kind === "prototype" };
}

export function showSaving(design: Design): void {
  const row = (name: string, save: () => void) => {
    const action = Object.assign(button("Save", save), { ariaLabel: `Save ${name}` });
    return make("li", {}, make("span", {}, name), action);
  };
  const savePicture = async () => {
    const png = await pictureOfGlass();
    if (png) download(`${design.name}-glass.png`, png);
  };
  byId("saved-files").replaceChildren(
    ...design.files.map((file) => row(file.path, () => download(nameOf(file.path), bytesOf(file)))),
    row("A picture of the glass", savePicture),
  );
  byId<HTMLDialogElement>("saving").showModal();
}

export async function showSharing(design: Design): Promise<void> {
  const [packed, page] = [await pack(design), location.href.split("#")[0]];
  const works = byId("device").dataset.state === "running";
  for (const kind of ["design", "prototype"]) {
    const [field, copy] = [
      byId<HTMLInputElement>(`${kind}-link`),
      byId<HTMLButtonElement>(`copy-${kind}`),
    ];
    const link = `${page}#${kind}=${packed}`;
    const isLong = link.length > LINK_LENGTH;
    copy.disabled = field.disabled = isLong || (kind === "prototype" && !works);
    field.value = field.disabled ? "" : link;
    field.placeholder = isLong ? "This design is too large for a link" : "Its link";
    field.onfocus = () => field.select();
    copy.textContent = "Copy";
    copy.onclick = async () => {
      try {
        await navigator.clipboard.writeText(link);
        copy.textContent = "Copied";
      } catch {
        field.focus();
        notify("The browser does not allow copying here. The link is selected: copy it yourself.");
      }
    };
  }
  const handOver = byId<HTMLButtonElement>("hand-over");
  handOver.disabled = !works;
  handOver.onclick = () => download(`${design.name}-prototype.html`, prototype(packed));
  byId("mend-first").hidden = works;
  byId("from-disk").hidden = location.protocol !== "file:";
  byId<HTMLDialogElement>("sharing").showModal();
}

/** This page with one design in it, and without the editor's parts or the examples. */
function prototype(packed: string): string {
  const page = pristine.cloneNode(true) as HTMLElement;
  page.querySelectorAll("[data-studio]").forEach((part) => part.remove());
  page.querySelector("#prototype")!.textContent = packed;
  return `<!doctype html>\n${page.outerHTML}`;
}
