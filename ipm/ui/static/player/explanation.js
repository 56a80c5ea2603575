/** The explanation panel: pseudocode, this step's formula, a sentence, and the live checks. */

import { html, set, write } from "../dom.js";
import { Template } from "../text.js";
import { FAILS } from "./run.js";

export class ExplanationPanel {
  /** @param {import("./state.js").State} state */
  constructor(state) {
    this.state = state;
    this.code = html("div", { class: "ipm-code" });
    this.formula = html("div", { class: "ipm-formula" });
    this.sentence = html("p", { class: "ipm-sentence", "data-testid": "sentence" });
    this.checks = state.run.data.checks.map((check) => {
      const [mark, text] = [html("b", { class: "ipm-mark" }), new Template(check.text)];
      const row = html(
        "li",
        { title: check.caveat },
        mark,
        html("span", {}, html("b", {}, check.name), check.caveat ? "† " : " ", text.element),
      );
      return { check, mark, text, row };
    });
    this.caveats = html("p", { class: "ipm-caveats" });
    const list = html("ul", { class: "ipm-checks", "aria-label": "Live checks" }, ...this.checks.map(({ row }) => row));
    this.element = html(
      "section",
      { class: "ipm-explanation", tabindex: 0, "aria-label": "Explanation" },
      this.code,
      this.formula,
      this.sentence,
      list,
      this.caveats,
    );

    /** @type {Map<Stage, HTMLElement[]>} */
    this.lines = new Map();
    /** @type {Map<Script, {formula: Template[], sentence: Template}>} */
    this.told = new Map();
    /** @type {Script | null} */
    this.script = null;
  }

  /** After a change of size. */
  reset() {
    this.script = null;
  }

  update() {
    const { run, step } = this.state;
    const script = run.script(step);
    const lookup = (/** @type {string} */ name) => run.value(name, step);
    let told = this.told.get(script);
    if (!told) {
      told = { formula: script.formula.map((row) => new Template(row, true)), sentence: new Template(script.sentence) };
      this.told.set(script, told);
    }
    const rows = told.formula.map((row) => row.fill(lookup));
    told.sentence.fill(lookup);

    const caveats = new Set();
    for (const { check, mark, text, row } of this.checks) {
      const verdict = check.verdicts[step];
      row.hidden = !verdict;
      if (!verdict) continue;
      set(row, { "data-holds": verdict !== FAILS });
      write(mark, verdict === FAILS ? "✗" : "✓");
      text.fill(lookup);
      if (check.caveat) caveats.add(`† ${check.caveat}`);
    }
    write(this.caveats, [...caveats].join(" "));

    if (script === this.script) return;
    this.script = script;
    this.showCode(run.data.stages[run.stage(step)], script.line);
    this.formula.replaceChildren(...rows);
    set(this.sentence, { "data-tone": script.tone }).replaceChildren(told.sentence.element);
    this.fit(rows);
  }

  /** @param {Stage} stage @param {string} current */
  showCode(stage, current) {
    let lines = this.lines.get(stage);
    if (!lines) {
      lines = stage.lines.map(([, source]) => {
        const depth = (source.length - source.trimStart().length) / 2;
        return html("div", { style: `padding-left:${0.5 + depth}em` }, new Template(source.trimStart()).element);
      });
      this.lines.set(stage, lines);
    }
    lines.forEach((line, index) => set(line, { "aria-current": stage.lines[index][0] === current }));
    this.code.replaceChildren(html("h2", {}, stage.title), ...lines);
  }

  /** Shrink what would not fit. Measuring is slow, so it happens only when the words change. @param {HTMLElement[]} rows */
  fit(rows) {
    const { element } = this;
    for (const part of [element, ...rows]) part.style.fontSize = "";
    element.classList.remove("ipm-tight");
    for (const size of [95, 90, 85]) {
      if (element.scrollHeight > element.clientHeight) element.style.fontSize = `${size}%`;
    }
    element.classList.toggle("ipm-tight", element.scrollHeight > element.clientHeight);
    const room = 0.93 * this.formula.clientWidth; // the numbers may yet grow by a digit
    for (const row of rows) {
      if (row.offsetWidth > room) row.style.fontSize = `${room / row.offsetWidth}em`;
    }
  }
}
