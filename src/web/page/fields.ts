// A place as the fields of a request, with the files of the site.
import { type Place, runOf } from "./address.js";
import type { Fields, SiteFile } from "./protocol.js";
import { site } from "./site.js";

const files = (kind: string, all: SiteFile[]): Fields =>
  Object.fromEntries(all.map(({ name, file, text }, number) => [`${kind}${number}`, `${file ?? name}\n${text}`]));

export const courseFields: Fields = { ...files("lesson", site.lessons), courseStyle: site.style };

/** What opens that run. A lecturer's problem wins over a demo of its name. */
export function fieldsOf(place: Place): Fields {
  const own = site.problems.find(({ name }) => name === place.demo);
  return {
    ...runOf(place),
    ...(own && { demo: undefined, problem: own.text, file: own.file }),
    ...(place.lesson ? courseFields : files("table", site.tables)),
    styleText: place.style || (place.demo && !own) ? undefined : site.style,
    detail: place.detail,
  };
}
