/** The polytope's pictures, a tab each. Python draws the figures; here some of their traces follow the step. */

import { button, discardPlot, html, set, write } from "../dom.js";

const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: "reset" };
const GREY = "#8a919c";
const NO_WEBGL = "This browser has no WebGL, which three-dimensional pictures need.";

function hasWebGL() {
  const context = document.createElement("canvas").getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext(); // a page may hold only a few
  return Boolean(context);
}

/** @param {(number | null)[][]} points */
function columns(points) {
  const [x, y, z] = [0, 1, 2].map((axis) => points.map((point) => point[axis] ?? null));
  return { x, y, z };
}

export class PicturePanel {
  /** @param {Choose} choose */
  constructor(choose) {
    this.choose = choose;
    this.tabs = html("div", { class: "ipm-tabs", role: "group", "aria-label": "Picture" });
    this.caption = html("p", { class: "ipm-caption" });
    /** @type {any} Plotly adds its own properties to the element */
    this.plot = html("div", { class: "ipm-plot", role: "img" });
    this.apology = html("p", { class: "ipm-idle", role: "status", hidden: "" });
    this.canvas = html("div", { class: "ipm-canvas" }, this.plot, this.apology);
    this.element = html(
      "section",
      { class: "ipm-picture" },
      html("div", { class: "ipm-bar" }, this.tabs, this.caption),
      this.canvas,
    );
    /** @type {GeometryPicture[]} */
    this.pictures = [];
    /** @type {boolean | undefined} asked only when it is needed */
    this.webgl = undefined;
    this.subject = "";
    this.drawn = "";
  }

  /** @param {GeometryData} data @param {string} subject */
  load({ pictures }, subject) {
    [this.pictures, this.subject] = [pictures, subject];
    this.tabs.replaceChildren(
      ...pictures.map(({ key, title, caption }) => button(title, caption, () => this.choose({ picture: key }))),
    );
  }

  /** @param {GeometryPicture} picture */
  canDraw(picture) {
    return !picture.figure.layout.scene || (this.webgl ??= hasWebGL());
  }

  /** @param {GeometryChoices} choices */
  update(choices) {
    const fallback = this.pictures.find((picture) => this.canDraw(picture)) ?? this.pictures[0];
    const picture = this.pictures.find(({ key }) => key === choices.picture) ?? fallback;
    this.pictures.forEach((other, index) => set(this.tabs.children[index], { "aria-pressed": other === picture }));
    const drawable = this.canDraw(picture);
    const instead = picture === fallback && fallback !== this.pictures[0];
    write(this.caption, drawable ? (instead ? `This browser has no WebGL. ${picture.caption}` : picture.caption) : "");
    write(this.apology, `${NO_WEBGL} The ${fallback.title} tab works without it.`);
    [this.plot.hidden, this.apology.hidden] = [!drawable, drawable];
    if (!drawable || !this.canvas.clientWidth) return;

    const key = `${this.subject} ${picture.key} ${picture.figure.layout.xaxis?.title.text}`;
    const fresh = key !== this.drawn;
    if (fresh) Plotly.purge(this.plot);
    this.drawn = key;
    const style = getComputedStyle(this.element);
    const traces = picture.figure.data.map((trace) => atStep(trace, picture, choices, style));
    set(this.plot, { "aria-label": `${picture.title}. ${picture.caption}`, "data-picture": picture.key });
    Plotly.react(this.plot, traces, this.layout(picture, choices, style), CONFIG);
    if (fresh) this.listen(picture.key, choices);
  }

  /** @param {string} key @param {GeometryChoices} choices */
  listen(key, choices) {
    this.plot.on("plotly_clickannotation", (/** @type {any} */ { annotation }) =>
      this.choose({ selected: Number(annotation.name) }),
    );
    this.plot.on("plotly_click", (/** @type {any} */ { points: [{ data, pointNumber, customdata }] }) => {
      // In space, Plotly reports a click again at each redraw while the button is down.
      if (data.uid === "iterates" && pointNumber !== choices.step) this.choose({ step: pointNumber });
      if (data.uid === "facets" && customdata !== choices.selected) this.choose({ selected: customdata });
    });
    for (const turned of ["plotly_relayout", "plotly_relayouting"]) {
      this.plot.on(
        turned,
        (/** @type {any} */ change) => change["scene.camera"] && (choices.cameras[key] = change["scene.camera"]),
      );
    }
  }

  /** @param {GeometryPicture} picture @param {GeometryChoices} choices @param {CSSStyleDeclaration} style */
  layout(picture, choices, style) {
    const layout = structuredClone(picture.figure.layout);
    const size = parseFloat(style.fontSize);
    const { scene } = layout;
    for (const axis of scene ? [scene.xaxis, scene.yaxis, scene.zaxis] : [layout.xaxis, layout.yaxis]) {
      Object.assign(axis, {
        showgrid: false,
        showline: true,
        linecolor: GREY,
        tickcolor: GREY,
        zeroline: false,
        tickangle: 0,
        tickfont: { size: 0.85 * size },
      });
      axis.title.font = { size };
    }
    if (scene) scene.camera = choices.cameras[picture.key] ?? scene.camera;
    return {
      ...layout,
      uirevision: this.drawn,
      width: this.canvas.clientWidth,
      height: this.canvas.clientHeight,
      margin: scene ? { l: 0, r: 0, t: 0, b: 0 } : { l: 3.8 * size, r: 8, t: 8, b: 3.2 * size },
      font: { family: style.fontFamily, size: (scene ? 0.95 : 1.05) * size, color: style.color },
      legend: {
        orientation: "h",
        x: 0,
        xref: "container",
        y: 1,
        yref: "container",
        yanchor: "top",
        traceorder: "grouped",
        tracegroupgap: 0,
        font: { size: 0.9 * size },
      },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      hovermode: "closest",
    };
  }

  close() {
    discardPlot(this.plot);
  }
}

/** @param {Record<string, any>} trace @param {GeometryPicture} picture @param {GeometryChoices} choices @param {CSSStyleDeclaration} style */
function atStep(trace, { moving, facets }, { step, selected }, style) {
  /** @type {Record<string, any>} a legend of groups packs its entries, and one without them leaves gaps */
  const shown = { ...trace, legendgroup: trace.uid };
  if (moving[trace.uid]) Object.assign(shown, columns(moving[trace.uid][step]));
  if (trace.uid === "selected") {
    const bounds = facets.filter(({ edges }) => edges.includes(selected));
    Object.assign(shown, columns(bounds.flatMap(({ corners }) => [...corners, corners[0], []])));
    shown.line = { ...trace.line, color: style.getPropertyValue("--selected").trim() };
  }
  if (trace.meta?.ink) for (const part of ["line", "marker"]) shown[part] = { ...trace[part], color: style.color };
  return shown;
}
