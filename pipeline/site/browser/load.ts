// Data files are loaded as classic scripts, once each, when a view needs them.

import { DATA_CALLBACK, type DataFile, type DataName } from "../../../schemas/site.ts";

const stamp = document.documentElement.dataset.stamp;
const requested = new Map<string, Promise<unknown>>();
const delivered = new WeakMap<Element, DataFile<unknown>>();

Object.assign(window, {
  [DATA_CALLBACK]: (file: DataFile<unknown>): void => {
    if (document.currentScript) delivered.set(document.currentScript, file);
  },
});

async function request(name: string): Promise<unknown> {
  const script = document.createElement("script");
  script.src = `data/${name}.js?${stamp}`;
  await new Promise((settle) => {
    script.addEventListener("load", settle);
    script.addEventListener("error", settle);
    document.head.append(script);
  });
  script.remove();
  const file = delivered.get(script);
  if (file && file.stamp === stamp) return file.data;
  requested.delete(name);
  throw new Error(
    file
      ? "The site has been updated since this page was opened. Reload the page."
      : `The file data/${name}.js did not load. Check the connection, or that the whole folder was copied, and reload the page.`,
  );
}

export function load<T>(name: DataName<T>): Promise<T> {
  const pending = requested.get(name) ?? request(name);
  requested.set(name, pending);
  return pending as Promise<T>;
}
