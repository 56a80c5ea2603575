/** Two runs on one network, side by side. Whichever the viewer moves, the other follows. */

import { button, html, set } from "../dom.js";
import { choicesFor, host } from "../host.js";
import { listenForKeys } from "../keys.js";
import { keyActions } from "../player/controls.js";
import { Frame } from "../player/frame.js";
import { matchingStep, progressOf } from "./alignment.js";
import { Overlay } from "./overlay.js";

/** @typedef {{subjects: string[], names: string[]}} CompareHeader */

const settings = /** @type {any} */ (window.ipmCompare ??= { by: "iteration" });

/** @param {Component<Uint8Array>} component */
export function mount(component) {
  return host(component, (parent, header, runs) => new Comparison(parent, header, runs));
}

class Comparison {
  /** @param {HTMLElement} parent @param {CompareHeader} header @param {import("../player/run.js").Run[]} runs */
  constructor(parent, { subjects, names }, runs) {
    this.modes = ["iteration", "gap"].map((by) =>
      button(by, `Keep both runs at the same ${by === "gap" ? "share of their first gap" : by}`, () => {
        settings.by = by;
        this.follow(this.leader);
      }),
    );
    const hint = html(
      "span",
      { class: "ipm-hint" },
      "The keys move the outlined run. Click the other to lead with it.",
    );
    const bar = html(
      "div",
      { class: "ipm-compare-bar" },
      html("b", {}, "Align by"),
      html("div", { class: "ipm-tabs" }, ...this.modes),
      hint,
    );
    this.root = parent.appendChild(
      html("div", { class: "ipm ipm-compare", "data-testid": "comparison", tabindex: -1 }, bar),
    );
    this.sides = runs.map((run, side) => {
      run.data.title = names[side];
      run.data.network = "";
      return new Frame(this.root, run, choicesFor(subjects[side]), `ipm-side ipm-side-${side}`);
    });
    this.progress = runs.map(progressOf);
    this.leader = runs[1].outer.length > runs[0].outer.length ? 1 : 0; // so that → visits every step of both
    this.overlay = new Overlay(this.root, this.progress, names, (side, step) => this.sides[side].state.goTo(step));

    this.following = false;
    this.sides.forEach((frame, side) => {
      frame.root.addEventListener("pointerdown", () => this.follow(side));
      frame.state.changed = () => {
        frame.changed();
        if (!this.following) this.follow(side);
      };
    });
    this.sides[0].add({
      element: html("span", { hidden: "" }),
      update: () => {},
      reset: (theme) => {
        this.root.dataset.theme = theme;
        this.overlay.draw();
      },
      close: () => this.overlay.close(),
    });
    listenForKeys(this.root, () => keyActions(this.sides[this.leader].state), this.sides[0].listening.signal);
    this.follow(this.leader);
  }

  /** @param {number} leader */
  follow(leader) {
    const [from, to] = [this.sides[leader].state, this.sides[1 - leader].state];
    this.leader = leader;
    this.following = true;
    if (to.playing) to.play(false);
    to.choices.selected = from.choices.selected && { origin: from.choices.selected.origin, name: "" };
    to.goTo(matchingStep(this.progress[leader], from.step, this.progress[1 - leader], settings.by));
    this.following = false;
    this.sides.forEach(({ root }, side) => set(root, { "data-leads": side === leader }));
    for (const mode of this.modes) set(mode, { "aria-pressed": mode.textContent === settings.by });
    this.overlay.point(this.sides.map(({ state }) => state.step));
  }

  close() {
    for (const side of this.sides) side.close();
    this.root.remove();
  }
}
