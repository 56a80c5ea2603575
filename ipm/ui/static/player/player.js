/** Steps through one run. It knows nothing of any one method: the run's lesson supplies every word and layer. */

import { listenForKeys } from "../keys.js";
import { ChartPanels } from "./charts.js";
import { keyActions } from "./controls.js";
import { Frame } from "./frame.js";
import { Presenter } from "./presenter.js";
import { shareMenu } from "./share.js";

export class Player extends Frame {
  /** @param {HTMLElement} parent @param {import("./run.js").Run} run @param {Choices} choices @param {ShareLink} [link] */
  constructor(parent, run, choices, link) {
    super(parent, run, choices, "ipm-player");
    const presenter = new Presenter(this.state, this.root, () => this.reset(), this.listening.signal);
    this.root.classList.toggle("ipm-undrawn", !run.data.views[0].drawable);
    this.add(new ChartPanels(this.state), presenter);
    this.headline.element.append(shareMenu(this.state, this.network, link), presenter.buttons);
    this.keys = { ...keyActions(this.state), ...presenter.keys };
    listenForKeys(this.root, () => this.keys, this.listening.signal);
  }

  /** On a tour, the clicker goes from stop to stop. @param {import("./tour.js").TourCard} card */
  addTour(card) {
    this.add(card);
    this.root.classList.add("ipm-touring");
    this.headline.element.after(card.element);
    Object.assign(this.keys, { PageDown: () => card.forward(), PageUp: () => card.back() });
  }
}
