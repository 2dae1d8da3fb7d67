// Paints the simulator's picture.

import { byId, make } from "./dom.ts";
import type { Glass } from "./protocol.ts";

let shown: Glass | undefined;

function paint(canvas: HTMLCanvasElement, glass: Glass, width: number): void {
  const scale = width / glass.width;
  const height = Math.round(glass.height * scale);
  if (canvas.width !== width || canvas.height !== height) {
    [canvas.width, canvas.height] = [width, height];
  }
  const context = canvas.getContext("2d")!;
  context.setTransform(scale, 0, 0, height / glass.height, 0, 0);
  for (const { color, boxes } of glass.layers) {
    context.fillStyle = color;
    for (let at = 0; at < boxes.length; at += 4) {
      context.fillRect(boxes[at]!, boxes[at + 1]!, boxes[at + 2]!, boxes[at + 3]!);
    }
  }
}

/** It is painted at the screen's own pixels, since a browser's scaling makes the dots uneven. */
export function showGlass(glass: Glass | undefined): void {
  const [canvas, { style }] = [byId<HTMLCanvasElement>("glass"), byId("device")];
  shown = glass;
  canvas.ariaLabel = glass?.text ?? "Nothing is shown";
  style.setProperty("--light", glass?.layers[0]?.color ?? "");
  if (!glass) return canvas.getContext("2d")!.clearRect(0, 0, 1e5, 1e5);
  style.setProperty("--aspect", String(glass.width / glass.height));
  paint(canvas, glass, Math.max(1, Math.round(canvas.clientWidth * devicePixelRatio)));
}

/** A PNG at the size that `lcd-ui render` writes. */
export function pictureOfGlass(): Promise<Blob | null> {
  const canvas = make("canvas");
  if (!shown) return Promise.resolve(null);
  paint(canvas, shown, shown.width);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

addEventListener("resize", () => showGlass(shown));
