declare const katex: { render(latex: string, element: HTMLElement, options: object): void };
declare const Plotly: {
  react(element: HTMLElement, data: object[], layout: object, config: object): Promise<unknown>;
  purge(element: HTMLElement): void;
};

/** What Streamlit hands to a component's default export. */
type Component<Data> = {
  data: Data;
  parentElement: HTMLElement;
  setStateValue(name: string, value: unknown): void;
  setTriggerValue(name: string, value: unknown): void;
};

/** What outlives a page switch. Each component's script runs anew, so it is kept on the window. */
interface Window {
  ipmCompare?: any;
  ipmDrawing?: any;
  ipmGeometry?: any;
  ipmPlayers?: any;
  ipmPresentation?: any;
}
