/** The menu that copies a link to this step and saves the picture. */

import { button, html } from "../dom.js";
import { toPng, toSvg, toTikz } from "../drawing/export.js";

/** @param {import("./state.js").State} state @param {import("./network.js").NetworkPanel} network @param {ShareLink} [link] */
export function shareMenu(state, network, link) {
  const address = html("input", { readonly: "", "aria-label": "Link to this step", "data-testid": "link" });
  const outcome = html("p", { role: "status" });
  const copy = button("Copy link", "Copy a link to this network, these parameters and this step", async () => {
    address.select();
    try {
      await navigator.clipboard.writeText(address.value);
      outcome.textContent = "Copied. It works on any server, if you change the start of the address.";
    } catch {
      outcome.textContent = "The link is selected: copy it with Ctrl+C.";
    }
  });
  const saver = (
    /** @type {string} */ label,
    /** @type {string} */ extension,
    /** @type {(picture: SVGSVGElement) => Blob | Promise<Blob>} */ convert,
  ) =>
    button(label, `Save the picture as ${label}`, async () => {
      if (!state.view.drawable) return void (outcome.textContent = "This network is too large to draw.");
      const href = URL.createObjectURL(await convert(network.picture));
      html("a", { href, download: `step-${state.position}.${extension}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    });
  const pictures = html(
    "div",
    {},
    "Save the picture: ",
    saver("SVG", "svg", toSvg),
    saver("PNG", "png", toPng),
    saver("TikZ", "tex", toTikz),
  );
  const linking = !link ? [] : link.query ? [html("div", {}, address, copy)] : [html("p", {}, link.problem ?? "")];
  const menu = html("div", { class: "ipm-popover ipm-share", popover: "auto" }, ...linking, pictures, outcome);
  menu.addEventListener("beforetoggle", () => {
    outcome.textContent = "";
    if (!link?.query) return;
    const view = {
      step: state.run.nameOf(state.step),
      layer: state.choices.layer,
      edge: state.view.edgeNames[state.selected] ?? "",
      view: state.choices.ownView ? "own" : "",
    };
    const query = new URLSearchParams(Object.entries(view).filter(([, value]) => value));
    address.value = `${new URL(link.page, location.href)}?${link.query}&${query}`;
  });
  const opener = html("button", { type: "button", title: "A link to this step, or the picture as a file" }, "Share");
  opener.popoverTargetElement = menu;
  return html("div", { class: "ipm-actions" }, opener, menu);
}
