"""Which lines hang from the beams that they touch, and so cannot be their supports."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

HANGER_DEPTH = 0.25


@dataclass(frozen=True, eq=False)
class Path:
    """A line, as the way down for a load. A column's nodes rise."""

    nodes: list[int]
    upright: bool
    depth: float
    lies_on: set[int]  # the nodes at which it rests on another beam


def hanging_paths(paths: Sequence[Path], anchored: set[int]) -> set[int]:
    """Beams that nothing holds from below, and slender columns with no beam under them that stands by itself."""
    reached, standing = _reach(paths, anchored, lambda path: 1), _reach(paths, anchored, _supports_needed)
    overhead = {node for number in standing if not paths[number].upright for node in paths[number].nodes}
    return {
        number
        for number, path in enumerate(paths)
        if not overhead.isdisjoint(path.nodes[1:] if path.upright else path.nodes)
        and (number not in reached or (path.upright and path.depth < HANGER_DEPTH and number not in standing))
    }


def _supports_needed(path: Path) -> int:
    return 1 if path.upright else 2


def _reach(paths: Sequence[Path], anchored: set[int], needed: Callable[[Path], int]) -> set[int]:
    """The paths that stand, going up from the anchored nodes."""
    waiting: dict[int, list[int]] = defaultdict(list)
    for number, path in enumerate(paths):
        for node in {path.nodes[0], *anchored.intersection(path.nodes)} if path.upright else set(path.nodes):
            waiting[node].append(number)
    supports = [0] * len(paths)
    firm, reached = list(anchored), set()
    while firm:
        for number in waiting.pop(firm.pop(), ()):
            supports[number] += 1
            if supports[number] == needed(paths[number]):
                reached.add(number)
                firm += [node for node in paths[number].nodes if node not in paths[number].lies_on]
    return reached
