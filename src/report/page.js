// Sorts a table by the column whose heading is clicked. Cells without a number go last.
const collator = new Intl.Collator("en", { numeric: true });

/** @param {HTMLTableCellElement} heading */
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

for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => sortBy(heading));
}
