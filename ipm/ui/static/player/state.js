/** Where the viewer is in a run, and what they have chosen to see. Every panel draws itself from this. */

import { clamp } from "../dom.js";
import { fieldAt, lowerBound } from "./run.js";

/** @returns {Choices} */
export function freshChoices() {
  return { place: null, inner: false, layer: "", ownView: false, selected: null, tabs: [], speed: 4, started: "" };
}

export class State {
  /** @param {import("./run.js").Run} run @param {Choices} choices @param {() => void} changed */
  constructor(run, choices, changed) {
    this.run = run;
    this.choices = choices;
    this.changed = changed;
    this.step = choices.place ? run.stepAt(choices.place) : 0;
    this.moved = false;
    this.playing = false;
    this.animation = 0;
  }

  /** The steps that → stops at. */
  get stops() {
    return this.choices.inner ? this.run.all : this.run.outer;
  }

  get position() {
    return lowerBound(this.stops, this.step);
  }

  /** The step whose picture is drawn. */
  get shown() {
    return this.run.steps.shown[this.step];
  }

  get view() {
    return this.run.data.views[this.choices.ownView ? 0 : this.run.steps.view[this.step]];
  }

  /** The viewer's layer if this step has it, else the one that the step suggests, else the first that it has. */
  get layer() {
    const available = this.run.data.layers.filter((layer) => this.edges(layer.color));
    const named = (/** @type {string} */ key) => available.find((layer) => layer.key === key);
    return (
      named(this.choices.layer) ?? named(this.run.script(this.step).layer) ?? available[0] ?? this.run.data.layers[0]
    );
  }

  /** The selected edge in the present view: the same edge, or the one that stands for the same user's edge. */
  get selected() {
    const { origin, name } = this.choices.selected ?? { origin: this.run.data.notableEdge, name: "" };
    const same = this.view.edgeNames.indexOf(name);
    return same >= 0 ? same : Math.max(this.view.origins.indexOf(origin), 0);
  }

  /** @param {string} name */
  edges(name) {
    return fieldAt(this.view, "edges", name, this.shown);
  }

  /** @param {string} name */
  nodes(name) {
    return fieldAt(this.view, "nodes", name, this.shown);
  }

  /** @param {Partial<Choices>} changes */
  choose(changes) {
    Object.assign(this.choices, changes);
    if (!this.choices.inner && this.run.steps.inner[this.step]) this.goTo(this.run.parent(this.step));
    else this.changed();
  }

  /** Open where a link or a lesson says. @param {Start} start */
  startAt({ id, step, layer, edge, ownView, charts }) {
    const opened = [...this.run.data.charts, { key: "table", panel: 1 }].filter(({ key }) => charts.includes(key));
    for (const { key, panel } of opened) this.choices.tabs[panel] = key;
    Object.assign(this.choices, { started: id, layer, ownView, inner: false, selected: null });
    this.goTo(this.run.stepNamed(step) ?? 0);
    const typed = (/** @type {string} */ name) => name.replace(/->|[→–]/g, "-").replace(/ ×\d+/, "");
    const found = this.view.edgeNames.findIndex((name) => typed(name) === typed(edge));
    if (found >= 0) this.select(found);
  }

  /** @param {number} edge */
  select(edge) {
    this.choose({ selected: { origin: this.view.origins[edge], name: this.view.edgeNames[edge] } });
  }

  /** Choose a layer, and if this step lacks it, go to the nearest that has it. @param {Layer} layer */
  showLayer(layer) {
    const { steps, data } = this.run;
    const has = (/** @type {number} */ step) =>
      fieldAt(data.views[this.choices.ownView ? 0 : steps.view[step]], "edges", layer.color, steps.shown[step]);
    const nearest = (/** @type {number[]} */ stops) =>
      stops.find((step) => step >= this.step && has(step)) ?? stops.findLast(has);
    this.choices.layer = layer.key;
    this.goTo(nearest(this.stops) ?? nearest(this.run.all) ?? this.step);
  }

  /** @param {number} step */
  goTo(step) {
    this.step = clamp(step, 0, this.run.last);
    this.choices.inner ||= Boolean(this.run.steps.inner[this.step]);
    this.moved = true;
    this.changed();
  }

  /** @param {number} count of stops forwards, or backwards if negative */
  move(count) {
    this.goTo(this.stops[clamp(this.position + count, 0, this.stops.length - 1)]);
  }

  stepInto() {
    this.choices.inner = true;
    this.move(1);
  }

  /** Finish the present iteration, or pass over the next one. */
  stepOver() {
    this.choices.inner = false;
    this.goTo(this.run.parent(Math.min(this.step + 1, this.run.last)));
  }

  /** @param {boolean} playing */
  play(playing) {
    cancelAnimationFrame(this.animation);
    this.playing = playing;
    if (playing && this.step === this.run.last) this.goTo(0);
    let since = performance.now();
    const tick = (/** @type {number} */ now) => {
      const due = Math.floor(((now - since) / 1000) * this.choices.speed);
      if (due > 0) {
        since += (due * 1000) / this.choices.speed;
        this.move(Math.min(due, Math.ceil(this.choices.speed / 10))); // no leap after a pause in a hidden tab
      }
      if (this.step === this.run.last) this.play(false);
      else this.animation = requestAnimationFrame(tick);
    };
    if (playing) this.animation = requestAnimationFrame(tick);
    this.changed();
  }

  /** Stop, and note the place for the next run. A place that this run could not reach stays as it was. */
  close() {
    cancelAnimationFrame(this.animation);
    if (this.moved) this.choices.place = this.run.placeOf(this.step);
  }
}
