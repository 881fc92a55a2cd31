import type { Fields, Site } from "./protocol.js";
import { type Place, runOf } from "./address.js";

export const site: Site = { problems: [], tables: [], ...(JSON.parse(document.getElementById("site")?.textContent ?? "{}") as Partial<Site>) };

/** What opens that run. A lecturer's problem wins over a demo of its name. */
export function fieldsOf(place: Place): Fields {
  const own = site.problems.find(({ name }) => name === place.demo);
  return {
    ...runOf(place),
    ...(own && { demo: undefined, problem: own.text }),
    ...Object.fromEntries(site.tables.map(({ text }, number) => [`table${number}`, text])),
    styleText: place.style || (place.demo && !own) ? undefined : site.style,
    detail: place.detail,
  };
}
