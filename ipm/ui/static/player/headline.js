/** The title, the step's main numbers, and a way to the place where the run went wrong. */

import { button, html } from "../dom.js";
import { showValue } from "../text.js";

export class Headline {
  /** @param {import("./state.js").State} state */
  constructor(state) {
    this.state = state;
    const { run } = state;
    const { title, network, headline, status } = run.data;
    const last = [
      ["exact_value", "maximum flow"],
      ["exact_cost", "cost"],
    ];
    this.readouts = [["iteration", "iteration"], ...headline, ...last].map(([name, label]) => {
      const number = html("b", { "data-testid": name.replaceAll("_", "-") });
      return { name, number, element: html("span", {}, `${label} `, number) };
    });
    const heading = html("h1", { title: network }, title, network ? html("span", {}, ` · ${network}`) : "");
    this.element = html("header", { class: "ipm-headline" }, heading);
    if (status === "stopped") this.warn("Stopped: see why", run.last);
    else if (run.failing.length)
      this.warn("A check fails", run.failing.find((step) => !run.steps.inner[step]) ?? run.failing[0]);
    this.element.append(html("div", { class: "ipm-readouts" }, ...this.readouts.map(({ element }) => element)));
  }

  /** @param {string} text @param {number} step */
  warn(text, step) {
    const warning = this.element.appendChild(button(text, "Go to that step", () => this.state.goTo(step)));
    warning.className = "ipm-warning";
  }

  update() {
    const { run, step } = this.state;
    for (const { name, number, element } of this.readouts) {
      const value = run.value(name, step);
      element.hidden = Number.isNaN(value) || (name === "iteration" && !value);
      if (!element.hidden) showValue(number, value);
    }
  }
}
