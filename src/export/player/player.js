// Shows one step at a time. Without this script the page is the whole derivation.
"use strict";
(() => {
  /** @type {HTMLElement[]} */
  const steps = [...document.querySelectorAll("#steps > section")];
  /** @type {HTMLAnchorElement[]} */
  const lines = [...document.querySelectorAll("#tree a")];
  /** @type {HTMLElement} */
  const chain = document.querySelector(".chain");
  /** @type {HTMLSelectElement} */
  const detail = document.querySelector("#detail");
  const main = document.querySelector("main");
  let at = 0;
  let furthest = 0;

  /** @type {(id: string) => number} */
  const placeOf = (id) => steps.findIndex((step) => step.id === id);

  /** @type {(direction: number) => number} */
  function answerFromHere(direction) {
    let place = at + direction;
    while (steps[place] && !("answer" in steps[place].dataset)) place += direction;
    return place;
  }

  /** @type {() => number} */
  function lastChoice() {
    for (let place = at; place > 0; ) {
      place = placeOf(`step-${steps[place].dataset.parent}`);
      if (steps[place].querySelector(".choices")) return place;
    }
    return -1;
  }

  /** @type {(number: number) => number} */
  function alternative(number) {
    const link = steps[at].querySelectorAll(".choices a")[number - 1];
    return link && link.hash ? placeOf(link.hash.slice(1)) : -1;
  }

  /**
   * Where each button and its keys lead; a place outside the steps means nowhere.
   * @type {Record<string, {keys: string[], target: () => number}>}
   */
  const moves = {
    first: { keys: ["Home", "g"], target: () => 0 },
    back: { keys: ["ArrowLeft", "PageUp", "p"], target: () => at - 1 },
    next: { keys: ["ArrowRight", "PageDown", "n"], target: () => at + 1 },
    answer: { keys: ["a"], target: () => answerFromHere(1) },
    earlierAnswer: { keys: ["A"], target: () => answerFromHere(-1) },
    up: { keys: ["u"], target: lastChoice },
    last: { keys: ["End", "G"], target: () => steps.length - 1 },
  };

  /** @type {(line: HTMLElement) => void} */
  function revealInTree(line) {
    const list = document.querySelector("#tree ol");
    const above = line.offsetTop - list.scrollTop;
    if (above < 0 || above + line.offsetHeight > list.clientHeight)
      list.scrollTop = line.offsetTop - list.clientHeight / 2;
  }

  // The chain grows with the steps, and nothing tells of a step before it has been seen.
  function revealSoFar() {
    furthest = Math.max(furthest, at);
    lines.forEach((line, place) => line.classList.toggle("unseen", place > furthest));
    document.querySelector("footer").classList.toggle("unseen", furthest < steps.length - 1);
    const shown = new Set(steps.slice(0, at + 1).map((step) => step.id));
    for (const line of chain.children) {
      line.hidden = !shown.has(`step-${line.dataset.step}`);
      line.classList.toggle("latest", `step-${line.dataset.step}` === steps[at].id);
    }
    steps[at].querySelector(".scene").prepend(chain);
    chain.scrollTop = chain.scrollHeight;
  }

  /** @type {(index: number) => void} */
  function setDetail(index) {
    detail.selectedIndex = index % detail.length;
    main.dataset.detail = detail.value;
    revealSoFar();
  }

  /** @type {(place: number) => void} */
  function show(place) {
    if (!steps[place]) return;
    steps[at].classList.remove("current");
    lines[at].removeAttribute("aria-current");
    at = place;
    steps[at].classList.add("current");
    lines[at].setAttribute("aria-current", "step");
    revealSoFar();
    revealInTree(lines[at]);
    const link = document.getElementById("place");
    link.href = `#${steps[at].id}`;
    link.textContent = steps[at].id.replace("-", " ");
    // Not `disabled`, which would take the focus from someone who uses the keyboard.
    for (const [id, move] of Object.entries(moves))
      document.getElementById(id)?.setAttribute("aria-disabled", !steps[move.target()] || move.target() === at);
  }

  /** @type {(place: number) => void} */
  function go(place) {
    show(place);
    history.replaceState(null, "", `#${steps[at].id}`);
  }

  for (const [id, move] of Object.entries(moves))
    document.getElementById(id)?.addEventListener("click", () => go(move.target()));

  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "m") setDetail(detail.selectedIndex + 1);
    const move = Object.values(moves).find(({ keys }) => keys.includes(event.key));
    if (!move && !/^[1-9]$/.test(event.key)) return;
    event.preventDefault();
    go(move ? move.target() : alternative(Number(event.key)));
  });

  detail.value = main.dataset.detail;
  detail.addEventListener("change", () => setDetail(detail.selectedIndex));
  window.addEventListener("hashchange", () => show(placeOf(location.hash.slice(1))));
  document.body.classList.add("playing");
  document.getElementById("up").hidden = !document.querySelector(".choices");
  show(Math.max(0, placeOf(location.hash.slice(1))));
})();
