"use strict";
// The element table. Text from the model enters the page only as text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const words = data.words;
const [search, statusFilter, clear, more, rows, tally] =
  ["search", "status", "clear", "more", "rows", "tally"].map((id) => document.getElementById(id));
const ROWS_AT_ONCE = 100;
const ORDER = ["fail", "conditional", "not_checked", "pass", "not_structural"];
const figures = new Intl.NumberFormat(document.documentElement.lang, { maximumSignificantDigits: 4, useGrouping: false });
const ratios = new Intl.NumberFormat(document.documentElement.lang, { minimumFractionDigits: 2 });

const elements = data.elements.map((element, index) => {
  const checks = element.checks.map(([id, utilisation, demand, capacity, unit, combination, clause, required, waiver]) =>
    ({ name: data.checks[id], utilisation, demand, capacity, unit, combination, clause, required, waiver }));
  const madeOf = [element.section, element.material].filter(Boolean).join(", ");
  const text = [element.id, element.name, element.ifcClass, element.storey, data.roles[element.role], madeOf,
    checks[0]?.name, element.reason].join(" ").toLowerCase();
  return { ...element, index, checks, madeOf, text, utilisation: checks[0]?.utilisation };
}).sort((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status) || (b.utilisation ?? -1) - (a.utilisation ?? -1));

let chosen = null; // the elements that a "show" button picked
let matching = [];
let drawn = 0;

function make(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter((child) => child !== undefined));
  return node;
}

const cell = (...children) => make("td", "", ...children);
const quantity = (value, unit) => (value === null ? "–" : `${figures.format(value)} ${unit}`);
const labelled = (label, text) => (text ? make("p", "", make("b", "", `${label}: `), text) : undefined);

function meter(utilisation, status) {
  if (utilisation === undefined) return cell();
  const node = make("td", `meter ${status}`, ratios.format(utilisation));
  node.style.setProperty("--share", `${Math.min(utilisation, 1) * 100}%`);
  return node;
}

function checkRow(check) {
  const formula = data.combinations[check.combination];
  return make("tr", "",
    cell(check.name, labelled(words.waiver, check.waiver)),
    meter(check.utilisation, check.utilisation > 1 ? "fail" : check.required ? "conditional" : "pass"),
    cell(quantity(check.demand, check.unit)),
    cell(quantity(check.capacity, check.unit)),
    cell(check.required),
    cell(check.combination, formula && make("div", "quiet", formula)),
    cell(check.clause));
}

function detailRow(element) {
  const columns = ["check", "utilisation", "demand", "capacity", "required", "combination", "clause"];
  const head = make("tr", "", ...columns.map((column) => make("th", "", words[column])));
  const assumed = data.assumptions.filter((assumption) => assumption.elements.includes(element.index));
  const node = cell(
    make("p", "quiet", `${element.ifcClass} · ${element.id ?? ""}`),
    labelled(words.reason, element.reason),
    labelled(words.suggestion, element.suggestion),
    labelled(words.weight, element.weight && quantity(element.weight, "kN")),
    element.checks.length ? make("table", "", head, ...element.checks.map(checkRow)) : undefined,
    ...assumed.map((assumption) => labelled(words.assumed, assumption.text)));
  node.colSpan = 8;
  return make("tr", "detail", node);
}

function elementRow(element) {
  const status = make("span", `tag ${element.status}`, data.statuses[element.status]);
  const row = make("tr", "element",
    cell(status),
    meter(element.utilisation, element.status),
    cell(element.name), cell(data.roles[element.role]), cell(element.storey), cell(element.madeOf),
    cell(element.checks[0]?.name), make("td", "quiet", element.scope));
  row.tabIndex = 0;
  row.ariaExpanded = "false";
  row.addEventListener("click", () => {
    const open = row.ariaExpanded === "true";
    if (open) row.nextSibling.remove();
    else row.after(detailRow(element));
    row.ariaExpanded = String(!open);
  });
  row.addEventListener("keydown", (event) => event.key === "Enter" && row.click());
  return row;
}

function drawMore() {
  rows.append(...matching.slice(drawn, drawn + ROWS_AT_ONCE).map(elementRow));
  drawn = Math.min(drawn + ROWS_AT_ONCE, matching.length);
  more.hidden = drawn === matching.length;
}

function refresh() {
  const terms = search.value.toLowerCase().split(/\s+/);
  matching = elements.filter((element) =>
    (!chosen || chosen.has(element.index)) &&
    (!statusFilter.value || element.status === statusFilter.value) &&
    terms.every((term) => element.text.includes(term)));
  tally.textContent = `${matching.length} / ${elements.length}`;
  clear.hidden = !(chosen || statusFilter.value || search.value);
  rows.replaceChildren();
  drawn = 0;
  drawMore();
  if (matching.length === 1) rows.firstChild.click();
}

function pick({ elements: indices, status }) {
  chosen = indices ? new Set(indices.split(",").map(Number)) : null;
  statusFilter.value = status ?? "";
  search.value = "";
  refresh();
}

for (const button of document.querySelectorAll("[data-elements], [data-status]")) {
  button.addEventListener("click", () => {
    pick(button.dataset);
    document.getElementById("elements").scrollIntoView();
  });
}
search.addEventListener("input", refresh);
statusFilter.addEventListener("change", refresh);
clear.addEventListener("click", () => pick({}));
more.addEventListener("click", drawMore);
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((node) => (node.open = true)));
refresh();
