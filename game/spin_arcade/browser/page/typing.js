// An unseen field stands at the game's caret, so that the device's own keyboard and input methods work.

import { canvas } from "game/screen.js";

// A phone's Backspace reports nothing unless there is something to delete.
const FILLER = " ".repeat(8);
const MARGIN = 24;
const field = document.getElementById("typing");

export class Typing {
  #known = FILLER;
  #composing = false;
  #bottom = 0;

  constructor(send) {
    this.send = send;
    field.addEventListener("compositionstart", () => (this.#composing = true));
    field.addEventListener("compositionupdate", (event) => send({ type: "composing", text: event.data }));
    field.addEventListener("compositionend", () => {
      this.#composing = false;
      this.#report();
    });
    field.addEventListener("input", () => this.#composing || this.#report());
    for (const type of ["resize", "scroll"]) window.visualViewport?.addEventListener(type, () => this.#keepInSight());
  }

  get active() {
    return document.activeElement === field;
  }

  // With a height of 0, no text is being edited.
  placeCaret(x, y, height) {
    const begins = field.hidden && height;
    const ends = !field.hidden && !height;
    field.hidden = !height;
    Object.assign(field.style, { left: `${x}px`, top: `${y}px`, height: `${height}px` });
    this.#bottom = y + height;
    if (begins || ends) this.takeFocus(false);
    this.#keepInSight();
  }

  // A phone shows its keyboard only if the focus arrives during a tap.
  takeFocus(tapped) {
    if (tapped) field.blur();
    (field.hidden ? canvas : field).focus({ preventScroll: true });
    this.startAfresh();
  }

  startAfresh() {
    if (field.hidden) return;
    field.value = this.#known = FILLER;
    field.setSelectionRange(FILLER.length, FILLER.length);
  }

  // Keyboards correct and recombine what was typed, so the change is found by comparing.
  #report() {
    const [before, now] = [[...this.#known], [...field.value]];
    let same = 0;
    while (same < before.length && before[same] === now[same]) same++;
    this.send({ type: "text", erased: before.length - same, text: now.slice(same).join("") });
    this.#known = field.value;
    if (!field.value.startsWith(FILLER)) this.startAfresh();
  }

  // Slides the picture up if the device's keyboard would cover the caret.
  #keepInSight() {
    const view = window.visualViewport;
    const visible = view && !field.hidden ? view.offsetTop + view.height : Infinity;
    const lift = Math.min(this.#bottom + MARGIN, canvas.clientHeight) - visible;
    canvas.style.transform = lift > 0 ? `translateY(${-lift}px)` : "";
  }
}
