// Sorting, filters, and the names of the points under the pointer.
const collator = new Intl.Collator("en", { numeric: true });
const form = document.getElementById("filters");
const tip = document.getElementById("tip");

/**
 * Sorts a table by a column. Cells without a number go last.
 * @param {HTMLTableCellElement} heading
 */
function sortBy(heading) {
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const body = heading.closest("table").tBodies[0];
  const rows = [...body.rows].sort((first, second) => {
    const a = first.cells[heading.cellIndex];
    const b = second.cells[heading.cellIndex];
    const missing = Number(!a.dataset.value) - Number(!b.dataset.value);
    const order = Number(a.dataset.value) - Number(b.dataset.value);
    return missing || direction * (order || collator.compare(a.textContent, b.textContent));
  });
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  for (const row of rows) body.append(row);
}

/**
 * @param {string} facet
 * @returns {string[]} the values that the page's elements have for it
 */
function valuesOf(facet) {
  return [...new Set([...document.querySelectorAll(`[data-${facet}]`)].map((node) => node.dataset[facet]))];
}

/**
 * @param {string} tag
 * @param {object} properties
 * @param {...(Node|string)} children
 * @returns {HTMLElement}
 */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function buildFilters() {
  const cuts = valuesOf("cut");
  if (cuts.length) {
    const options = ["", ...cuts].map((value) => element("option", { value }, value || "the whole budget"));
    form.append(element("label", {}, element("strong", {}, "Tables at"), element("select", { name: "cut" }, ...options)));
  }
  for (const name of ["solver", "family", "k"]) {
    const values = name === "k" ? valuesOf(name).sort(collator.compare) : valuesOf(name);
    const boxes = values.map((value) =>
      element("label", {}, element("input", { type: "checkbox", name, value, checked: true }), value));
    if (boxes.length > 1) form.append(element("div", {}, element("strong", {}, name), ...boxes));
  }
  form.append(element("small", { id: "filter-note", hidden: true },
    "Filters hide rows, columns and points. Totals, ranks and tests stay those of all runs; " +
    "plexbench report with --solver, --instance or -k works them out anew."));
}

function applyFilters() {
  const off = { solver: new Set(), family: new Set(), k: new Set() };
  for (const box of form.querySelectorAll("input:not(:checked)")) off[box.name].add(box.value);
  for (const node of document.querySelectorAll("[data-solver], [data-family], [data-k]")) {
    const { solver, rival, family, k } = node.dataset;
    const hidden = off.solver.has(solver) || off.solver.has(rival) || off.family.has(family) || off.k.has(k);
    if (hidden === node.hasAttribute("hidden")) continue;
    node.toggleAttribute("hidden", hidden);
    if (node.tagName === "TH") {
      for (const row of node.closest("table").tBodies[0].rows) row.cells[node.cellIndex].hidden = hidden;
    }
  }
  const cut = form.elements.cut?.value ?? "";
  for (const node of document.querySelectorAll(".item, .findings, nav a")) node.hidden = (node.dataset.cut ?? "") !== cut;
  document.getElementById("filter-note").hidden = !form.querySelector("input:not(:checked)");
}

/**
 * @param {SVGPathElement} path a mark or a curve
 * @param {DOMPoint} at the pointer, in the path's coordinates
 * @returns {{distance: number, name: string}} its point that is nearest to the pointer
 */
function nearestPoint(path, at) {
  const name = path.getAttribute("aria-label");
  const numbers = path.getAttribute("d").match(/-?[\d.]+/g).map(Number);
  const values = path.dataset.points?.split(";") ?? [null];
  return values
    .map((value, i) => ({
      distance: Math.hypot(numbers[2 * i] - at.x, numbers[2 * i + 1] - at.y),
      name: value ? `${name} (${value})` : name,
    }))
    .reduce((a, b) => (a.distance <= b.distance ? a : b));
}

/** @param {PointerEvent} event */
function nameThePoints(event) {
  const reach = 9;
  const most = 12;
  const svg = event.target.closest?.(".panel > svg");
  const at = svg && new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  const near = [...(svg?.querySelectorAll("g:not([hidden]) > [aria-label]:not([hidden])") ?? [])]
    .map((path) => nearestPoint(path, at))
    .filter((point) => point.distance <= reach)
    .sort((a, b) => a.distance - b.distance);
  tip.hidden = !near.length;
  tip.textContent = near.slice(0, most).map((point) => point.name).join("\n") +
    (near.length > most ? `\nand ${near.length - most} more` : "");
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
  tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 4)}px`;
}

for (const heading of document.querySelectorAll("th")) heading.addEventListener("click", () => sortBy(heading));
document.addEventListener("pointermove", nameThePoints);
if (form) {
  buildFilters();
  applyFilters();
  form.addEventListener("change", applyFilters);
}
