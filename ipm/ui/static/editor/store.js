/**
 * The visitor's drawing and its history. The browser owns them: an edit applies at once, and the server is then told
 * the whole sketch, so a slow or skipped message loses nothing. The server speaks only to offer a network it loaded.
 */

import { BLANK } from "./sketch.js";
import { recall, remember } from "./storage.js";

const UNDO_STEPS = 200;

export class Store extends EventTarget {
  constructor() {
    super();
    const { sketches, inUse } = recall();
    /** Sketches with the same `frame` are edits of one another, so the view can stay where it is. */
    this.history = (sketches.length ? sketches : [BLANK]).map((sketch) => ({ sketch, frame: {} }));
    this.place = this.history.length - 1;
    this.inUse = inUse;
    this.stored = true;
    /** @type {Version} */
    this.version = { session: "", load: 0, edit: 0 };
    /** @type {(message: object) => void} */
    this.send = () => {};
  }

  get sketch() {
    return this.history[this.place].sketch;
  }

  get frame() {
    return this.history[this.place].frame;
  }

  /** @param {Sketch} sketch */
  edit(sketch, frame = this.frame) {
    if (!this.append(sketch, frame)) return;
    this.tell();
    this.changed();
  }

  /** Like `edit`, for a sketch that needs a new view. @param {Sketch} sketch */
  replace(sketch) {
    this.edit(sketch, {});
  }

  /** @param {number} steps −1 to undo, 1 to redo */
  canTravel(steps) {
    return this.place + steps in this.history;
  }

  /** @param {number} steps */
  travel(steps) {
    if (!this.canTravel(steps)) return;
    this.place += steps;
    this.tell();
    this.changed();
  }

  /** @param {{open?: string, restoring?: boolean}} request `open` names a method, whose page is wanted */
  tell(request = {}) {
    this.inUse ||= !request.restoring;
    this.version.edit++;
    this.send({ ...this.version, sketch: this.sketch, inUse: this.inUse, ...request });
  }

  /** @param {Offer} offer */
  receive(offer) {
    const { session, load, sketch, inUse } = offer;
    if (session !== this.version.session || load > this.version.load) {
      this.version = { session, load, edit: 0 };
      if (sketch) {
        this.inUse = inUse;
        this.append(sketch, {});
        this.changed();
      } else if (this.sketch.nodes.length || this.sketch.held) this.tell({ restoring: true });
    } else if (this.isCurrent(offer) && this.sketch.nodes.length && inUse !== this.inUse) {
      this.inUse = inUse;
      this.changed();
    }
  }

  /** @param {Version} version */
  isCurrent({ session, load, edit }) {
    return session === this.version.session && load === this.version.load && edit === this.version.edit;
  }

  /** Returns whether the sketch differs from the present one. @param {Sketch} sketch @param {object} frame */
  append(sketch, frame) {
    if (JSON.stringify(sketch) === JSON.stringify(this.sketch)) return false;
    this.history = [...this.history.slice(0, this.place + 1), { sketch, frame }].slice(-UNDO_STEPS);
    this.place = this.history.length - 1;
    return true;
  }

  changed() {
    this.stored = remember(
      this.history.slice(0, this.place + 1).map(({ sketch }) => sketch),
      this.inUse,
    );
    this.dispatchEvent(new Event("change"));
  }
}

/** One store serves every component, and outlives page switches. @returns {Store} */
export function sharedStore() {
  return /** @type {any} */ (window.ipmDrawing ??= new Store());
}
