// A section's N-M domain with the forces that act on it, from the numbers of table.py.
function domainPlot(values, fails, caption) {
  const [left, right, top, bottom] = [46, 410, 22, 150];
  const [ns, ms] = [0, 1].map((part) => values.filter((_, i) => i % 2 === part));
  const [least, most, peak] = [Math.min(...ns), Math.max(...ns), Math.max(...ms) || 1];
  const x = (n) => left + ((n - least) / (most - least || 1)) * (right - left);
  const y = (m) => bottom - (m / peak) * (bottom - top);
  const shape = (tag, attributes, ...children) => {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  };
  const label = (across, down, anchor, text) => shape("text", { x: across, y: down, "text-anchor": anchor }, text);
  const boundary = ns.slice(1).map((n, i) => `${x(n)},${y(ms[i + 1])}`).join(" ");
  const side = x(ns[0]) > (left + right) / 2 ? -1 : 1;
  return make("figure", "domain", shape("svg", { viewBox: "0 0 420 182", role: "img", "aria-label": caption },
    shape("polygon", { points: `${x(ns[1])},${bottom} ${boundary} ${x(ns.at(-1))},${bottom}` }),
    shape("path", { d: `M${left} ${bottom}H${right}M${x(0)} ${top - 6}V${bottom}` }),
    shape("circle", { cx: x(ns[0]), cy: y(ms[0]), r: 4.5, class: fails ? "fail" : "" }),
    label(x(ns[0]) + 9 * side, y(ms[0]) - 5, side > 0 ? "start" : "end", `${quantity(ns[0], "kN")}; ${quantity(ms[0], "kNm")}`),
    label(x(0) - 5, top + 4, "end", figures.format(peak)),
    label(x(0), top - 11, "middle", "M (kNm)"),
    label(left, bottom + 14, "end", figures.format(least)),
    label(right, bottom + 14, "end", figures.format(most)),
    label((left + right) / 2, bottom + 26, "middle", "N (kN)")), make("figcaption", "", caption));
}
