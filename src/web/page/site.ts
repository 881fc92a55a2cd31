// What `unistep site` has put into the page. In the plain page it is empty.
import type { Site } from "./protocol.js";

export const site: Site = { problems: [], tables: [], lessons: [], ...(JSON.parse(document.getElementById("site")?.textContent ?? "{}") as Partial<Site>) };
export const firstExample = site.problems[0]?.name ?? "first-steps";
