// Finds glyph art in a source, and writes new art.

/** The compiler's limit on a glyph. */
const [MOST_COLUMNS, MOST_ROWS] = [200, 32];
const MOST_DRAWINGS = 200;

/** One picture: a glyph, or a frame of one. */
export interface Drawing {
  name: string;
  /** Each row's dots, and where in the source the first is. */
  rows: { at: number; dots: boolean[] }[];
}

const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n]){0,10000}"?|'.'|[\p{L}\p{M}\p{N}_]+|[{};]/gu;

export function drawingsIn(source: string): Drawing[] {
  if (!source.includes("glyph")) return [];
  const drawings: Drawing[] = [];
  let [previous, glyph, depth, frame] = ["", "", 0, 0];
  let rows: Drawing["rows"] = [];
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (token.startsWith("/")) continue;
    if (previous === "glyph" && depth === 0) [glyph, frame] = [token, 0];
    previous = token;
    if (/^"[#.]+"$/.test(token)) {
      rows.push({ at: index + 1, dots: [...token.slice(1, -1)].map((dot) => dot === "#") });
      continue;
    }
    if (token === "}" && glyph && isPicture(rows)) {
      drawings.push({ name: depth > 1 ? `${glyph} ${++frame}` : glyph, rows });
      if (drawings.length === MOST_DRAWINGS) break;
    }
    rows = [];
    if (token === "{") depth++;
    if (token === "}") depth = Math.max(depth - 1, 0);
    if (depth === 0 && (token === "}" || token === ";")) glyph = "";
  }
  return drawings;
}

function isPicture(rows: Drawing["rows"]): boolean {
  const width = rows[0]?.dots.length ?? Infinity;
  const isEven = rows.every(({ dots }) => dots.length === width);
  return isEven && width <= MOST_COLUMNS && rows.length <= MOST_ROWS;
}

export function spellRow(dots: boolean[]): string {
  return dots.map((isLit) => (isLit ? "#" : ".")).join("");
}

export function blankGlyph(name: string, columns: number, rows: number): string {
  return `glyph ${name} {\n${`    "${".".repeat(columns)}"\n`.repeat(rows)}}\n`;
}
