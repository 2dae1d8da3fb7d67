// Starts the page: as a prototype if it or its link holds one, and otherwise with its editor.

import { unpack } from "./design.ts";
import { byId, notify, reasonOf } from "./dom.ts";
import { Engine } from "./engine.ts";
import { Player } from "./player.ts";
import { linked } from "./sharing.ts";
import { Studio } from "./studio.ts";

async function startPrototype(packed: string, player: Player): Promise<void> {
  document.querySelectorAll("[data-studio]").forEach((part) => part.remove());
  document.body.classList.add("prototype");
  player.onReport = ({ problems }) => {
    const error = problems.find(({ severity }) => severity === "error");
    if (error) notify(`This prototype cannot run: ${error.message}. Ask for a new one.`);
  };
  try {
    const design = await unpack(packed);
    document.title = byId("title").textContent = design.name;
    player.start(design);
    byId("device").focus();
  } catch (error) {
    notify(`This prototype cannot be opened: ${reasonOf(error)}. Ask for a new one.`);
  }
}

function startStudio(engine: Engine, player: Player): void {
  const studio = new Studio(engine, player);
  const follow = () => {
    const link = linked(location.hash);
    if (link?.isPrototype) return location.reload();
    if (!link) return;
    // With the link still there, a reload would open it in place of the edits.
    history.replaceState(null, "", location.href.split("#")[0]);
    void studio.openLink(link.packed);
  };
  addEventListener("hashchange", follow);
  follow();
}

const engine = new Engine();
const player = new Player(engine);
const [own, link] = [byId("prototype").textContent, linked(location.hash)];
byId("dismiss").onclick = () => (byId("notice").hidden = true);
if (own || link?.isPrototype) {
  addEventListener("hashchange", () => location.reload());
  void startPrototype(own || link!.packed, player);
} else {
  startStudio(engine, player);
}
