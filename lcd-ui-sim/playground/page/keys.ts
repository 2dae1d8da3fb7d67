// The device's buttons and knob, by mouse, touch and keyboard.

import { byId, make, refill } from "./dom.ts";
import type { Action } from "./protocol.ts";

type Act = (action: Action) => void;

const HOLD_MS = 500;
const REPEAT_MS = 110;
const DETENT_DEGREES = 18;
const WHEEL_PIXELS = 40;

/** The same keys as in `lcd-ui preview`. */
const KEYBOARD: Record<string, string> = {
  ArrowDown: "next",
  ArrowUp: "previous",
  "+": "increase",
  "=": "increase",
  "-": "decrease",
  Enter: "select",
  ArrowRight: "select",
  " ": "select",
  Escape: "back",
  ArrowLeft: "back",
  Backspace: "back",
};

export function wireKeys(send: Act): void {
  const [device, keys] = [byId("device"), byId<HTMLFieldSetElement>("keys")];
  const act: Act = (action) => keys.disabled || send(action);
  for (const key of keys.querySelectorAll<HTMLElement>("[data-key]"))
    wireButton(key, act, () => key.dataset.key!);
  wireKnob(byId("knob"), act);
  const digits = byId("show-digits");
  digits.onclick = () => {
    byId("digits").hidden = !byId("digits").hidden;
    digits.ariaExpanded = String(!byId("digits").hidden);
  };
  device.onkeydown = (event) => {
    const name = /^\d$/.test(event.key) ? event.key : KEYBOARD[event.key];
    const isOwnClick = event.target !== device && ["Enter", " "].includes(event.key);
    if (!name || isOwnClick || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act({ do: "press", name });
  };
  // After a click on a button, Enter selects and does not press that button again.
  keys.onmousedown = (event) => {
    event.preventDefault();
    device.focus({ preventScroll: true });
  };
}

/** A button for each key that the menu declares. */
export function showOwnKeys(names: string[], act: Act): void {
  const row = byId("own-keys");
  if (row.dataset.names === names.join()) return;
  row.dataset.names = names.join();
  row.hidden = names.length === 0;
  const buttons = names.map((name) => {
    const key = make("button", { title: `${name} (with Shift, a knob turns back)` }, name);
    // The sign also tells it from a usual key of the same name.
    wireButton(key, act, (event) => name + (event.shiftKey ? "-" : "+"));
    return key;
  });
  refill(row, buttons);
}

function wireButton(key: HTMLElement, act: Act, nameOf: (event: MouseEvent) => string): void {
  const press = (event: MouseEvent) => act({ do: "press", name: nameOf(event) });
  let timer: number | undefined;
  const repeat = (event: MouseEvent) => {
    press(event);
    timer = window.setTimeout(repeat, REPEAT_MS, event);
  };
  key.onpointerdown = (event) => {
    if (event.button !== 0) return;
    press(event);
    clearTimeout(timer);
    if ("repeats" in key.dataset) timer = window.setTimeout(repeat, HOLD_MS, event);
  };
  key.onpointerup = key.onpointerleave = key.onpointercancel = () => clearTimeout(timer);
  key.onclick = (event) => isByKeyboard(event) && press(event);
  key.oncontextmenu = (event) => event.preventDefault();
}

function isByKeyboard(click: MouseEvent): boolean {
  return click.detail === 0 && !(click as PointerEvent).pointerType;
}

/** As an encoder: a turn moves, a press selects, and a long press goes back. */
function wireKnob(knob: HTMLElement, act: Act): void {
  let detents = 0;
  const turn = (steps: number) => {
    if (steps === 0) return;
    knob.style.setProperty("--turn", `${(detents += steps) * DETENT_DEGREES}deg`);
    act({ do: "turn", steps });
  };
  /** Near the middle, a finger's tremble would be a large angle. */
  const angleOf = ({ clientX, clientY }: PointerEvent) => {
    const { left, top, width } = knob.getBoundingClientRect();
    const [x, y] = [clientX - left - width / 2, clientY - top - width / 2];
    return Math.hypot(x, y) < width / 5 ? undefined : (Math.atan2(y, x) * 180) / Math.PI;
  };

  let grip: { angle: number | undefined; isPress: boolean; timer: number } | undefined;
  const release = () => {
    clearTimeout(grip?.timer);
    grip = undefined;
  };
  knob.onpointerdown = (event) => {
    if (event.button !== 0) return;
    release();
    knob.setPointerCapture(event.pointerId);
    const timer = window.setTimeout(() => {
      if (grip?.isPress) act({ do: "press", name: "back" });
      if (grip) grip.isPress = false;
    }, 1.4 * HOLD_MS);
    grip = { angle: angleOf(event), isPress: true, timer };
  };
  knob.onpointermove = (event) => {
    const angle = angleOf(event);
    if (!grip || angle === undefined) return;
    grip.angle ??= angle;
    const steps = Math.trunc((((angle - grip.angle + 540) % 360) - 180) / DETENT_DEGREES);
    grip.angle = (grip.angle + steps * DETENT_DEGREES) % 360;
    if (grip.angle > 180) grip.angle -= 360;
    if (grip.angle < -180) grip.angle += 360;
    grip.isPress &&= steps === 0;
    turn(steps);
  };
  knob.onpointerup = () => {
    if (grip?.isPress) act({ do: "press", name: "select" });
    release();
  };
  knob.onpointercancel = release;
  knob.oncontextmenu = (event) => event.preventDefault();
  knob.onclick = (event) => isByKeyboard(event) && act({ do: "press", name: "select" });
  knob.onkeydown = (event) => {
    const steps = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (!steps) return;
    event.preventDefault();
    event.stopPropagation();
    turn(steps);
  };

  let rolled = 0;
  knob.onwheel = (event) => {
    event.preventDefault();
    rolled += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 40;
    if (Math.abs(rolled) < WHEEL_PIXELS) return;
    turn(Math.sign(rolled));
    rolled = 0;
  };
}
