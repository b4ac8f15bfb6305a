"""Which element of one revision is which of the other."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence

from bimcheck.results_json import Document

Pair = tuple[Document | None, Document | None]


def paired(before: Sequence[Document], after: Sequence[Document]) -> list[Pair]:
    """By GlobalId; then, as some programs give new ones at each export, by a class, name and storey that are unique."""
    pairs: list[Pair] = []
    keys: tuple[tuple[Callable[[Document], Hashable], bool], ...] = (
        (lambda one: (one["global_id"], one["file"], one["name"]), False),  # tells repeated GlobalIds apart
        (lambda one: one["global_id"], False),
        (lambda one: one["name"] and (one["ifc_class"], one["name"], one["storey"]), True),
    )
    for key, only_unique in keys:
        groups: dict[Hashable, tuple[list[Document], list[Document]]] = defaultdict(lambda: ([], []))
        for side, elements in enumerate((before, after)):
            for element in elements:
                groups[key(element)][side].append(element)
        before, after = [], []
        for value, (old, new) in groups.items():
            count = min(len(old), len(new)) if not only_unique else int(bool(value) and len(old) == len(new) == 1)
            pairs += zip(old[:count], new[:count], strict=True)
            before += old[count:]
            after += new[count:]
    return [*pairs, *((old, None) for old in before), *((None, new) for new in after)]
