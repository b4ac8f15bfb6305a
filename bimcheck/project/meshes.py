"""The bars spread over a wall, as they are written on drawings: `d12/200`."""

import re

from bimcheck.building.reinforcement import Stirrups
from bimcheck.project.bars import read_stirrups
from bimcheck.project.values import BadValue, shown
from bimcheck.texts import Text

_EACH_FACE = re.compile(r"^\s*1\s*\+\s*1(?!\d)")  # 1+1Ø12/200, as Italian drawings have it


def read_mesh(value: object) -> Stirrups:
    """One layer on each face."""
    refusal = BadValue(Text("wall.not_mesh", value=shown(value)))
    try:
        mesh = read_stirrups(_EACH_FACE.sub("", str(value)))
    except BadValue as error:
        raise (error if error.text.id == "project.spacing_in_cm" else refusal) from None
    if mesh.legs != 2:
        raise refusal
    return mesh
