/** Presentation mode, the keys that replace the mouse, and the overlay that lists them. */

import { button, clamp, html } from "../dom.js";

const HELP = [
  ["→ ←", "Forward and back"],
  ["Page Down, Page Up", "The same, from a clicker. In a lesson: the next and the previous stop"],
  ["↓ ↑", "Step into an iteration, and over it"],
  ["Home, End", "The problem, and the answer"],
  ["Space", "Play and pause"],
  ["L, or 1 to 9", "The next layer, or a layer by its place"],
  ["[ ]", "Select another edge"],
  ["V", "Your network, or the one that the method works on"],
  ["T", "The next tab of the charts"],
  ["P, Esc", "Start and end presenting"],
  ["N, E, G", "While presenting: show or hide the network, the explanation, the charts"],
  ["+ −", "While presenting: larger and smaller type"],
  ["? or H", "This help"],
];
const PANELS = { n: "network", e: "explanation", g: "charts" };

/** Kept on the window, so that a presentation goes on when a lesson moves to another run. */
const show = /** @type {any} */ (window.ipmPresentation ??= { on: false, zoom: 1, hidden: new Set(["charts"]) });

export class Presenter {
  /** @param {import("./state.js").State} state @param {HTMLElement} root @param {() => void} resized @param {AbortSignal} signal */
  constructor(state, root, resized, signal) {
    this.state = state;
    this.root = root;
    this.resized = resized;
    const rows = HELP.flatMap(([keys, effect]) => [html("dt", {}, keys), html("dd", {}, effect)]);
    this.element = html(
      "div",
      { class: "ipm-popover ipm-help", popover: "auto", role: "note", "aria-label": "Keys" },
      html("h2", {}, "Keys"),
      html("dl", {}, ...rows),
    );
    const help = () => void this.element.togglePopover();
    this.toggle = button("Present", "Full screen, with large type (P)", () => this.present(!show.on));
    const helpButton = html("button", { type: "button", title: "Keys (?)", "aria-label": "Keys" }, "?");
    helpButton.popoverTargetElement = this.element;
    this.buttons = html("div", { class: "ipm-actions" }, this.toggle, helpButton);

    /** @type {Record<string, () => void>} */
    this.keys = {
      "?": help,
      h: help,
      p: () => this.present(!show.on),
      Escape: () => (this.element.matches(":popover-open") ? help() : this.closeMenuOrEnd()),
      l: () => this.nextLayer(),
      v: () => state.choose({ ownView: !state.choices.ownView }),
      t: () => this.nextTabs(),
      "[": () => this.nextEdge(-1),
      "]": () => this.nextEdge(1),
      "+": () => this.zoom(1.1),
      "=": () => this.zoom(1.1),
      "-": () => this.zoom(1 / 1.1),
    };
    for (const [key, panel] of Object.entries(PANELS)) this.keys[key] = () => this.togglePanel(panel);
    for (let place = 1; place <= 9; place++) this.keys[place] = () => this.layerTabs()[place - 1]?.click();
    for (const key of Object.keys(this.keys).filter((name) => name.length === 1))
      this.keys[key.toUpperCase()] = this.keys[key];
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), { signal });
    this.apply();
  }

  /** @param {boolean} on */
  present(on) {
    show.on = on;
    // If the browser refuses full screen, the player still fills the window.
    if (on) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.apply();
    this.resized();
    this.root.focus({ preventScroll: true });
  }

  closeMenuOrEnd() {
    const menu = /** @type {HTMLElement | null} */ (this.root.querySelector(":popover-open"));
    if (menu) menu.hidePopover();
    else if (show.on) this.present(false);
  }

  /** @param {string} panel */
  togglePanel(panel) {
    if (!show.on) return;
    if (!show.hidden.delete(panel) && show.hidden.size < 2) show.hidden.add(panel);
    this.apply();
    this.resized();
  }

  /** @param {number} factor */
  zoom(factor) {
    if (!show.on) return;
    show.zoom = clamp(show.zoom * factor, 0.7, 1.8);
    this.apply();
    this.resized();
  }

  apply() {
    this.root.classList.toggle("ipm-presenting", show.on);
    document.body.classList.toggle("ipm-hall", show.on);
    this.root.style.setProperty("--zoom", show.zoom);
    this.root.dataset.without = show.on ? [...show.hidden].join(" ") : "";
    this.toggle.textContent = show.on ? "End" : "Present";
  }

  layerTabs() {
    return [.../** @type {NodeListOf<HTMLElement>} */ (this.root.querySelectorAll(".ipm-bar button:not([hidden])"))];
  }

  nextLayer() {
    const { state } = this;
    const available = state.run.data.layers.filter((layer) => state.edges(layer.color));
    state.choose({ layer: available[(available.indexOf(state.layer) + 1) % available.length]?.key ?? "" });
  }

  nextTabs() {
    for (const open of this.root.querySelectorAll(".ipm-charts .ipm-tabs [aria-pressed=true]")) {
      /** @type {HTMLElement} */ (open.nextElementSibling ?? open.parentElement?.firstElementChild).click();
    }
  }

  /** @param {number} by */
  nextEdge(by) {
    const count = this.state.view.edgeNames.length;
    if (count) this.state.select((this.state.selected + by + count) % count);
  }

  update() {}

  close() {
    document.body.classList.remove("ipm-hall");
  }
}
