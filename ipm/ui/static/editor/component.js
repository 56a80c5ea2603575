/**
 * The editor and the gallery as Streamlit components. Streamlit calls each again whenever its data changes.
 * Both wait for the libraries, since our styles come with them.
 */

import { librariesLoaded } from "../host.js";
import { Editor } from "./editor.js";
import { gallery } from "./gallery.js";
import { sharedStore } from "./store.js";

/** @param {Component<Review>} component */
export function mountEditor({ data, parentElement }) {
  const host = /** @type {HTMLElement & {editor?: Editor, review?: Review}} */ (parentElement);
  host.review = data;
  Promise.resolve(librariesLoaded()).then(() => {
    if (host.review) (host.editor ??= new Editor(host, sharedStore(), host.review)).reviewed(host.review);
  });
  return () => {
    host.editor?.close();
    host.editor = host.review = undefined;
  };
}

/** @param {Component<{samples: Sketch[]}>} component */
export function mountGallery({ data, parentElement }) {
  Promise.resolve(librariesLoaded()).then(() => {
    if (!parentElement.querySelector(".ipm-gallery")) gallery(parentElement, data.samples, sharedStore());
  });
}
