/** The buttons, the slider and the keys that move along the iterates. The keys are the player's. */

import { button, html, set, svg, write } from "../dom.js";

const STEP_MS = 350;
const [PLAY, PAUSE] = ["M7 4l13 8-13 8z", "M6 5h4v14H6zM14 5h4v14h-4z"];

/** @param {string} d */
function icon(d) {
  return svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d }));
}

export class Stepper {
  /** @param {Choose} choose */
  constructor(choose) {
    this.choose = choose;
    this.step = 0;
    this.last = 0;
    this.timer = 0;
    const go = (/** @type {() => number} */ step) => () => {
      this.play(false);
      choose({ step: step() });
    };
    const [back, forward] = [go(() => this.step - 1), go(() => this.step + 1)];
    /** @type {Record<string, () => void>} */
    this.keys = { ArrowLeft: back, PageUp: back, ArrowRight: forward, PageDown: forward, Home: go(() => 0), End: go(() => this.last) };
    this.keys[" "] = () => this.play(!this.timer);
    this.playIcon = icon(PLAY);
    this.slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
    this.slider.addEventListener("input", go(() => this.slider.valueAsNumber));
    this.slider.addEventListener("keydown", (event) => {
      if (!this.keys[event.key]) return;
      event.preventDefault(); // its own Page Down would go backwards
      this.keys[event.key]();
    });
    this.counter = html("span", { class: "ipm-counter" });
    const transport = html(
      "div",
      { class: "ipm-transport" },
      button(icon("M5 5h2.5v14H5zM19 5v14L9 12z"), "First step (Home)", this.keys.Home),
      button(icon("M15.5 4l2 2-6 6 6 6-2 2-8-8z"), "Back (← or Page Up)", back),
      button(this.playIcon, "Play or pause (Space)", this.keys[" "]),
      button(icon("M8.5 4l-2 2 6 6-6 6 2 2 8-8z"), "Forward (→ or Page Down)", forward),
      button(icon("M16.5 5H19v14h-2.5zM5 5v14l10-7z"), "Last step (End)", this.keys.End),
    );
    this.element = html("div", { class: "ipm-controls" }, transport, this.slider, this.counter);
  }

  /** @param {number} step @param {number} last @param {string} method */
  update(step, last, method) {
    [this.step, this.last] = [step, last];
    set(this.slider, { max: last }).valueAsNumber = step;
    write(this.counter, `${method}: ${String(step).padStart(String(last).length, "\u2007")} / ${last}`);
  }

  /** @param {boolean} playing */
  play(playing) {
    clearInterval(this.timer);
    if (playing && this.step === this.last) this.choose({ step: 0 });
    const tick = () => {
      this.choose({ step: this.step + 1 });
      if (this.step === this.last) this.play(false);
    };
    this.timer = playing ? setInterval(tick, STEP_MS) : 0;
    set(this.playIcon.children[0], { d: playing ? PAUSE : PLAY });
  }
}
