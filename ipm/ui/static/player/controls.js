/** The row of buttons, and the keys that do the same. */

import { button, html, set, write } from "../dom.js";
import { Transport } from "../transport.js";
import { Timeline } from "./timeline.js";

const SPEEDS = [1, 2, 4, 10, 30, 100, 1000];

/** What each key does. @param {import("./state.js").State} state @returns {Record<string, () => void>} */
export function keyActions(state) {
  const paused = (/** @type {() => void} */ action) => () => {
    if (state.playing) state.play(false);
    action();
  };
  const [back, forward] = [paused(() => state.move(-1)), paused(() => state.move(1))];
  return {
    ArrowLeft: back,
    PageUp: back,
    ArrowRight: forward,
    PageDown: forward,
    ArrowDown: paused(() => state.stepInto()),
    ArrowUp: paused(() => state.stepOver()),
    Home: paused(() => state.goTo(0)),
    End: paused(() => state.goTo(state.run.last)),
    " ": () => state.play(!state.playing),
  };
}

export class Controls {
  /** @param {import("./state.js").State} state */
  constructor(state) {
    this.state = state;
    const keys = keyActions(state);
    this.timeline = new Timeline(state);
    this.transport = new Transport(keys);
    this.over = button("Step over", "Finish this iteration, then move by whole iterations (↑)", keys.ArrowUp);
    this.into = button("Step into", "Go on, stopping at inner steps too (↓)", keys.ArrowDown);
    this.counter = html("span", { class: "ipm-counter" });
    const speed = html(
      "select",
      { "aria-label": "Speed", title: "Steps a second" },
      ...SPEEDS.map((value) => html("option", { value }, `${value}/s`)),
    );
    speed.value = String(state.choices.speed);
    speed.addEventListener("change", () => {
      state.choose({ speed: Number(speed.value) });
      this.timeline.element.focus({ preventScroll: true });
    });
    const depth = html("div", { class: "ipm-tabs" }, this.over, this.into);
    this.element = html(
      "div",
      { class: "ipm-controls" },
      this.transport.element,
      this.timeline.element,
      this.counter,
      depth,
      speed,
    );
  }

  update() {
    const { position, stops, playing, choices } = this.state;
    this.timeline.update();
    const last = (stops.length - 1).toLocaleString("en");
    write(this.counter, `${position.toLocaleString("en")} / ${last}`);
    this.counter.style.minWidth = `${2 * last.length + 2}ch`;
    set(this.over, { "aria-pressed": !choices.inner });
    set(this.into, { "aria-pressed": choices.inner });
    this.transport.update(playing);
  }
}
