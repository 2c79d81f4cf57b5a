// Passes the pointer and the keys to the game.

import { canvas } from "game/screen.js";

const PIXELS_A_LINE = 33;

function place(event) {
  return { x: event.clientX, y: event.clientY - canvas.getBoundingClientRect().top };
}

function pointer(type, event) {
  return { type, ...place(event), id: event.pointerId, button: event.button, touch: event.pointerType === "touch" };
}

function key(type, event) {
  const { key, code, repeat, shiftKey: shift, ctrlKey: ctrl, altKey: alt, metaKey: meta } = event;
  return { type, key: key ?? "", code: code ?? "", repeat, shift, ctrl, alt, meta };
}

// `send` queues an event for the next frame. `act` has it handled now, because a browser opens its keyboard
// or a file chooser only while it handles a press. `act` returns whether the game had a use for a key.
export function listen(send, act, typing) {
  canvas.addEventListener("pointermove", (event) => send(pointer("move", event)));
  canvas.addEventListener("pointerleave", (event) => send(pointer("leave", event)));
  canvas.addEventListener("pointercancel", () => send({ type: "blur" }));
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    send(pointer("down", event));
  });
  canvas.addEventListener("pointerup", (event) => {
    act(pointer("up", event));
    typing.takeFocus(event.pointerType === "touch");
  });
  // A press must not take the focus from the text field, nor bring up the browser's menu.
  for (const type of ["mousedown", "contextmenu"]) canvas.addEventListener(type, (event) => event.preventDefault());
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = (event.deltaY || event.deltaX * event.shiftKey) * (event.deltaMode ? PIXELS_A_LINE : 1);
      send({ type: "wheel", ...place(event), pixels, ctrl: event.ctrlKey });
    },
    { passive: false },
  );

  addEventListener("keydown", (event) => {
    const forInputMethod = event.isComposing || event.keyCode === 229;
    if (!forInputMethod && act({ ...key("keydown", event), typing: typing.active })) {
      event.preventDefault();
      typing.startAfresh();
    }
  });
  addEventListener("keyup", (event) => send(key("keyup", event)));
  addEventListener("paste", (event) => {
    event.preventDefault();
    send({ type: "paste", text: event.clipboardData.getData("text/plain") });
  });
  addEventListener("blur", () => send({ type: "blur" }));
}
