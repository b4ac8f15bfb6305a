"""The bars spread over a wall, as they are written on drawings: `d12/200`."""

from bimcheck.building.reinforcement import Stirrups
from bimcheck.project.bars import read_stirrups
from bimcheck.project.values import BadValue, shown
from bimcheck.texts import Text


def read_mesh(value: object) -> Stirrups:
    """One layer on each face."""
    refusal = BadValue(Text("wall.not_mesh", value=shown(value)))
    try:
        mesh = read_stirrups(value)
    except BadValue as error:
        raise (error if error.text.id == "project.spacing_in_cm" else refusal) from None
    if mesh.legs != 2:
        raise refusal
    return mesh
