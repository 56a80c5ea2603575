/** The row of buttons, and the keys that do the same. */

import { button, html, set, svg, write } from "../dom.js";
import { Timeline } from "./timeline.js";

const SPEEDS = [1, 2, 4, 10, 30, 100, 1000];
const ICONS = {
  first: "M5 5h2.5v14H5zM19 5v14L9 12z",
  back: "M15.5 4l2 2-6 6 6 6-2 2-8-8z",
  play: "M7 4l13 8-13 8z",
  pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  forward: "M8.5 4l-2 2 6 6-6 6 2 2 8-8z",
  last: "M16.5 5H19v14h-2.5zM5 5v14l10-7z",
};

/** @param {keyof typeof ICONS} name */
function icon(name) {
  return svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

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
    this.playButton = button(icon("play"), "Play or pause (Space)", keys[" "]);
    this.over = button("Step over", "Finish this iteration, then move by whole iterations (↑)", keys.ArrowUp);
    this.into = button("Step into", "Go on, stopping at inner steps too (↓)", keys.ArrowDown);
    this.counter = html("span", { class: "ipm-counter" });
    const speed = html("select", { "aria-label": "Speed", title: "Steps a second" }, ...SPEEDS.map((value) => html("option", { value }, `${value}/s`)));
    speed.value = String(state.choices.speed);
    speed.addEventListener("change", () => {
      state.choose({ speed: Number(speed.value) });
      this.timeline.element.focus({ preventScroll: true });
    });
    const transport = html(
      "div",
      { class: "ipm-transport" },
      button(icon("first"), "First step (Home)", keys.Home),
      button(icon("back"), "Back (← or Page Up)", keys.ArrowLeft),
      this.playButton,
      button(icon("forward"), "Forward (→ or Page Down)", keys.ArrowRight),
      button(icon("last"), "Last step (End)", keys.End),
    );
    const depth = html("div", { class: "ipm-tabs" }, this.over, this.into);
    this.element = html("div", { class: "ipm-controls" }, transport, this.timeline.element, this.counter, depth, speed);
  }

  update() {
    const { position, stops, playing, choices } = this.state;
    this.timeline.update();
    const last = (stops.length - 1).toLocaleString("en");
    write(this.counter, `${position.toLocaleString("en")} / ${last}`);
    this.counter.style.minWidth = `${2 * last.length + 2}ch`;
    set(this.over, { "aria-pressed": !choices.inner });
    set(this.into, { "aria-pressed": choices.inner });
    set(/** @type {Element} */ (this.playButton.querySelector("path")), { d: ICONS[playing ? "pause" : "play"] });
  }
}
