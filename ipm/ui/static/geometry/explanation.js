/** The path's formula, a sentence about this step, and the live checks. */

import { html, set, write } from "../dom.js";
import { Template } from "../text.js";

export class Explanation {
  constructor() {
    this.formula = html("div", { class: "ipm-formula" });
    this.sentence = html("p");
    this.moral = html("p", { class: "ipm-moral" });
    this.list = html("ul", { class: "ipm-checks" });
    this.element = html(
      "section",
      { class: "ipm-explanation", tabindex: 0, "aria-label": "Explanation" },
      this.formula,
      this.sentence,
      this.moral,
      this.list,
    );
    /** @type {{formula: Template, sentence: Template}[]} */
    this.scripts = [];
    /** @type {{holds: boolean[], text: Template, mark: HTMLElement, item: HTMLElement}[]} */
    this.checks = [];
    this.last = 0;
  }

  /** @param {GeometryData} data */
  load(data) {
    this.last = data.flows.length - 1;
    this.scripts = data.scripts.map(({ formula, sentence }) => ({
      formula: new Template(formula, true),
      sentence: new Template(sentence),
    }));
    this.formula.hidden = !data.scripts[0].formula;
    this.moral.hidden = !data.moral;
    write(this.moral, data.moral);
    this.checks = data.checks.map((check) => {
      const [mark, text] = [html("b", { class: "ipm-mark" }), new Template(check.text)];
      return { holds: check.holds, text, mark, item: html("li", {}, mark, text.element) };
    });
    this.list.replaceChildren(...this.checks.map(({ item }) => item));
  }

  /** @param {number} step @param {(name: string) => number} value */
  update(step, value) {
    const { formula, sentence } = this.scripts[step === 0 ? 0 : step === this.last ? 2 : 1];
    this.formula.replaceChildren(formula.fill(value));
    this.sentence.replaceChildren(sentence.fill(value));
    for (const { holds, text, mark, item } of this.checks) {
      text.fill(value);
      write(mark, holds[step] ? "✓" : "✗");
      set(item, { "data-holds": holds[step] });
    }
  }
}
