/** The geometry view as a Streamlit component. Streamlit calls `mount` again whenever the data changes. */

import { html } from "../dom.js";
import { librariesLoaded } from "../host.js";
import { GeometryView } from "./view.js";

/** @type {Map<string, GeometryChoices>} by network; it outlives page switches */
const choicesBySubject = /** @type {any} */ (window.ipmGeometry ??= new Map());

/** @param {Component<Uint8Array>} component its data is two lines of JSON: a header, then the study */
export function mount({ data, parentElement }) {
  const host = /** @type {HTMLElement & {view?: GeometryView, wanted?: string}} */ (
    parentElement.querySelector(".ipm-host") ?? parentElement.appendChild(html("div", { class: "ipm-host" }))
  );
  const [header, study] = new TextDecoder().decode(data).split("\n");
  const { run, subject } = JSON.parse(header);

  async function load() {
    host.wanted = run;
    await librariesLoaded();
    if (host.wanted !== run) return;
    const choices = choicesBySubject.get(subject) ?? { step: 0, picture: "", layer: "flow", selected: -1, cameras: {} };
    choicesBySubject.set(subject, choices);
    host.view ??= new GeometryView(host);
    host.view.show(JSON.parse(study), choices, run, subject);
  }

  if (host.wanted !== run) load();
  return () => {
    host.view?.close();
    host.view = host.wanted = undefined;
  };
}
