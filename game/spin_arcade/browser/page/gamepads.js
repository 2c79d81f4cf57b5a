// Reports changes in the gamepads. A browser sends no events for them, so they are read while any is connected.

import { allowSound } from "game/devices.js";

const TREMOR = 0.2;
const reported = new Map();
let watching = false;

function connected() {
  try {
    return Array.from(navigator.getGamepads()).filter((pad) => pad?.connected);
  } catch {
    return []; // The browser, or the frame around the game, does not allow them.
  }
}

function stateOf({ axes: [x = 0, y = 0], buttons }) {
  const stick = Math.hypot(x, y) < TREMOR ? [0, 0] : [x, y].map((tilt) => Math.round(100 * tilt) / 100);
  return { stick, pressed: buttons.flatMap((button, number) => (button.pressed ? [number] : [])) };
}

export function readGamepads(send) {
  const states = new Map(connected().map((pad) => [pad.index, stateOf(pad)]));
  for (const device of new Set([...reported.keys(), ...states.keys()])) {
    const state = states.get(device) ?? null;
    if (JSON.stringify(state) === reported.get(device)) continue;
    if (state) reported.set(device, JSON.stringify(state));
    else reported.delete(device);
    if (state?.pressed.length) allowSound();
    send({ type: "pad", device, state });
  }
  if (states.size && !watching) {
    watching = true;
    requestAnimationFrame(() => {
      watching = false;
      readGamepads(send);
    });
  }
}
