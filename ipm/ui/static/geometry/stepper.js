/** The buttons, the slider and the keys that move along the iterates. The keys are the player's. */

import { html, set, write } from "../dom.js";
import { Transport } from "../transport.js";

const STEP_MS = 350;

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
    this.keys = {
      ArrowLeft: back,
      PageUp: back,
      ArrowRight: forward,
      PageDown: forward,
      Home: go(() => 0),
      End: go(() => this.last),
    };
    this.keys[" "] = () => this.play(!this.timer);
    this.transport = new Transport(this.keys);
    this.slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
    this.slider.addEventListener(
      "input",
      go(() => this.slider.valueAsNumber),
    );
    this.slider.addEventListener("keydown", (event) => {
      if (!this.keys[event.key]) return;
      event.preventDefault(); // its own Page Down would go backwards
      this.keys[event.key]();
    });
    this.counter = html("span", { class: "ipm-counter" });
    this.element = html("div", { class: "ipm-controls" }, this.transport.element, this.slider, this.counter);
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
    this.transport.update(playing);
  }
}
