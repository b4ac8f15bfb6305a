"""A line chart as SVG, for both the page and the PDF."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from bimcheck.results_wording import printable
from bimcheck.texts import Text

_WIDTH, _HEIGHT = 480, 300
_LEFT, _RIGHT, _TOP, _BOTTOM = 56, 464, 10, 256
_QUIET, _RULE = "#5b6675", "#e1e5ea"


@dataclass(frozen=True)
class Curve:
    name: Text
    points: Sequence[tuple[float, float]]
    colour: str
    dashed: bool = False


@dataclass(frozen=True)
class Chart:
    """Both axes take in zero, and y starts there. A curve of one point is a dot."""

    id: str
    title: Text
    x_label: Text
    y_label: Text
    curves: Sequence[Curve]
    whole_y: bool = False  # storeys have no halves
    room: float = 1.0  # the x axis over the largest x, to keep the legend clear of the curves

    def svg(self, language: str) -> str:
        across = [x for curve in self.curves for x, _ in curve.points]
        xs = _ticks(self.room * max(0, *across), smallest=min(0, *across))
        ys = _ticks(max(y for curve in self.curves for _, y in curve.points), least_step=float(self.whole_y))
        body = "".join([*self._axes(xs, ys, language), *self._legend(language), *self._lines(xs, ys[-1])])
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" font-size="12" fill="{_QUIET}"'
            f' font-family="system-ui, Segoe UI, Liberation Sans, Libertinus Serif">{body}</svg>'
        )

    def _axes(self, xs: list[float], ys: list[float], language: str) -> Iterator[str]:
        for x in xs:
            at = _across((x - xs[0]) / (xs[-1] - xs[0]))
            yield f'<path d="M{at} {_TOP}V{_BOTTOM}" stroke="{_RULE if x else _QUIET}"/>'
            yield _label(Text("report.plot.tick", value=x), language, f'x="{at}" y="{_BOTTOM + 16}"', "middle")
        for y in ys:
            at = _up(y / ys[-1])
            yield f'<path d="M{_LEFT} {at}H{_RIGHT}" stroke="{_RULE if y else _QUIET}"/>'
            yield _label(Text("report.plot.tick", value=y), language, f'x="{_LEFT - 6}" y="{at + 4:.1f}"', "end")
        yield _label(self.x_label, language, f'x="{_across(0.5)}" y="{_HEIGHT - 8}"', "middle")
        yield _label(self.y_label, language, f'transform="translate(14 {_up(0.5)}) rotate(-90)"', "middle")

    def _lines(self, xs: list[float], top: float) -> Iterator[str]:
        for curve in self.curves:
            yield _stroke(curve, [(_across((x - xs[0]) / (xs[-1] - xs[0])), _up(y / top)) for x, y in curve.points])

    def _legend(self, language: str) -> Iterator[str]:
        width = 40 + 6.4 * max(len(curve.name.render(language)) for curve in self.curves)
        left, height = round(_RIGHT - 4 - width), 16 * len(self.curves) + 6
        yield f'<rect x="{left}" y="{_TOP + 4}" width="{width:.0f}" height="{height}" fill="#fff" opacity=".85"/>'
        for place, curve in enumerate(self.curves):
            y = _TOP + 15 + 16 * place
            yield _stroke(curve, [(left + 17, y)] if len(curve.points) == 1 else [(left + 6, y), (left + 28, y)])
            yield _label(curve.name, language, f'x="{left + 34}" y="{y + 4}"', "start")


def _ticks(largest: float, smallest: float = 0.0, least_step: float = 0.0) -> list[float]:
    largest = largest if largest > smallest else smallest + 1.0
    rough = (largest - smallest) / 8 * (1 - 1e-9)
    power = 10.0 ** math.floor(math.log10(rough))
    step = max(least_step, next(power * size for size in (1, 2, 5, 10, 20) if power * size >= rough))
    counts = range(math.floor(smallest / step + 1e-9), math.ceil(largest / step - 1e-9) + 1)
    return [round(step * count, 12) for count in counts]


def _across(share: float) -> float:
    return round(_LEFT + share * (_RIGHT - _LEFT), 1)


def _up(share: float) -> float:
    return round(_BOTTOM - share * (_BOTTOM - _TOP), 1)


def _stroke(curve: Curve, points: list[tuple[float, float]]) -> str:
    if len(points) == 1:
        return f'<circle cx="{points[0][0]}" cy="{points[0][1]}" r="4.5" fill="{curve.colour}"/>'
    path, dashes = " ".join(f"{x},{y}" for x, y in points), ' stroke-dasharray="5 3"' * curve.dashed
    return f'<polyline points="{path}" fill="none" stroke="{curve.colour}" stroke-width="1.8"{dashes}/>'


def _label(text: Text, language: str, place: str, anchor: str) -> str:
    return f'<text {place} text-anchor="{anchor}">{escape(printable(text.render(language)))}</text>'
