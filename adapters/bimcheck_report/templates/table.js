// The element table, which draws its rows a hundred at a time. `locate` shows an element in the 3D view.
function elementTable(data, locate) {
  const ROWS_AT_ONCE = 100;
  const ORDER = ["fail", "conditional", "not_checked", "pass", "not_structural"];
  const [rows, more] = ["rows", "more"].map(byId);
  const cell = (...children) => make("td", "", ...children);
  const worstFirst = (a, b) =>
    ORDER.indexOf(a.status) - ORDER.indexOf(b.status) || (b.utilisation ?? -1) - (a.utilisation ?? -1);
  let listed = [];
  let drawn = 0;

  function detailRow(element) {
    const node = cell(locate(element), elementDetail(data, element));
    node.colSpan = 8;
    return make("tr", "detail", node);
  }

  function elementRow(element) {
    const row = make("tr", "element",
      cell(statusTag(data, element)), cell(meter(element.utilisation, element.status)),
      cell(element.name), cell(data.roles[element.role]), cell(element.storey), cell(element.madeOf),
      cell(element.governing), make("td", "quiet", element.scope));
    row.tabIndex = 0;
    row.setAttribute("aria-expanded", "false");
    row.addEventListener("click", () => {
      const open = row.getAttribute("aria-expanded") === "true";
      if (open) row.nextSibling.remove();
      else row.after(detailRow(element));
      row.setAttribute("aria-expanded", String(!open));
    });
    row.addEventListener("keydown", (event) => event.key === "Enter" && row.click());
    return row;
  }

  function drawMore() {
    rows.append(...listed.slice(drawn, drawn + ROWS_AT_ONCE).map(elementRow));
    drawn = Math.min(drawn + ROWS_AT_ONCE, listed.length);
    more.hidden = drawn === listed.length;
  }

  more.addEventListener("click", drawMore);
  return (elements) => {
    listed = [...elements].sort(worstFirst);
    drawn = 0;
    rows.replaceChildren();
    drawMore();
    if (listed.length === 1) rows.firstChild.click();
  };
}
