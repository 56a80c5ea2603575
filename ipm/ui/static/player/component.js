/** The player as a Streamlit component. */

import { choicesFor, host } from "../host.js";
import { Player } from "./player.js";
import { TourCard } from "./tour.js";

/** @param {Component<Uint8Array>} component */
export function mount(component) {
  return host(component, (parent, /** @type {PlayerHeader} */ header, [run]) => {
    const { subject, start, link, stop } = header;
    const player = new Player(parent, run, choicesFor(subject), link);
    if (start && start.id !== player.state.choices.started) player.state.startAt(start);
    if (stop) player.addTour(new TourCard(player.state, stop, (index) => component.setTriggerValue("stop", index)));
    return player;
  });
}
