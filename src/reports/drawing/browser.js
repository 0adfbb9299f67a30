// Lists the page's groups, narrows the list to a member's, and shows the chosen one.
const [search, matches, list, shown] = ["search", "matches", "list", "group"].map((id) => document.getElementById(id));
const groups = new Map([...document.querySelectorAll("template[data-number]")].map((template) => [template.dataset.number, {
  ...template.dataset,
  content: template.content,
  members: [...template.content.querySelectorAll("li")].map((item) => item.textContent),
}]));
const everyone = new Set([...groups.values()].flatMap((group) => group.members));
const folded = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
let wanted = new Set();

function saveLink(group) {
  const picture = shown.querySelector("figure svg").cloneNode(true);
  const style = document.createElementNS(picture.namespaceURI, "style");
  style.textContent = document.getElementById("picture-style").textContent;
  picture.prepend(style);
  const link = document.createElement("a");
  link.className = "files";
  link.textContent = "Save as SVG";
  link.download = `group-${group.number}.svg`;
  link.href = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(picture))}`;
  return link;
}

function show() {
  const group = groups.get(list.value);
  shown.replaceChildren();
  if (!group) return;
  shown.className = group.key;
  shown.append(group.content.cloneNode(true));
  const figure = shown.querySelector("figure");
  figure.innerHTML = figure.firstChild.textContent; // markup from picture.c, with its labels escaped
  figure.after(document.getElementById(`key-${group.key}`).content.cloneNode(true));
  shown.querySelector("h3").after(saveLink(group));
  for (const item of shown.querySelectorAll("li")) item.classList.toggle("match", wanted.has(item.textContent));
}

// A whole label stands for that vertex alone, and any other text for all whose labels hold it.
function narrow(exactly = everyone.has(search.value)) {
  const typed = search.value;
  const part = folded(typed);
  wanted = new Set(exactly ? [typed] : [...everyone].filter((label) => typed && folded(label).includes(part)));
  const chosen = list.value;
  const kept = [...groups.values()].filter((group) => !typed || group.members.some((label) => wanted.has(label)));
  list.replaceChildren(...kept.map((group) =>
    new Option(`${group.number} (${group.size}): ${group.members.join(", ").slice(0, 80)}`, group.number)));
  list.value = chosen;
  if (!list.value) list.selectedIndex = 0;
  matches.textContent = typed ? `In ${kept.length} of this page's ${groups.size} groups` : "Group (size): members. Click a name for its groups.";
  show();
}

function followAddress() {
  search.value = "";
  narrow();
  const number = location.hash.replace("#group-", "");
  if (!groups.has(number)) return;
  list.value = number;
  show();
}

search.addEventListener("input", () => narrow());
list.addEventListener("change", () => {
  history.replaceState(null, "", `#group-${list.value}`);
  show();
});
shown.addEventListener("click", (event) => {
  const vertex = event.target.closest("li, figure .member, figure .neighbor");
  if (!vertex) return;
  search.value = (vertex.querySelector("title") ?? vertex.querySelector("text") ?? vertex).textContent;
  narrow(true);
});
addEventListener("hashchange", followAddress);
document.querySelector("main").hidden = !groups.size;
followAddress();
