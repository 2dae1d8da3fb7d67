// A small picture of some dots.

import { make } from "./dom.ts";

const PITCH = 6;

export function thumbnail(rows: boolean[][]): HTMLCanvasElement {
  const [width, height] = [(rows[0]?.length ?? 0) * PITCH, rows.length * PITCH];
  const canvas = make("canvas", { className: "thumbnail", width, height });
  const context = canvas.getContext("2d")!;
  rows.forEach((row, y) =>
    row.forEach((isLit, x) => {
      context.fillStyle = isLit ? "#c3e54b" : "#2b313b";
      context.fillRect(x * PITCH, y * PITCH, PITCH - 1, PITCH - 1);
    }),
  );
  return canvas;
}
