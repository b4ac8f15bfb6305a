"""The wind on one structure, in eight cases: from each side, pressing on the roofs and lifting them."""

from dataclasses import dataclass

import numpy as np

from bimcheck.arrays import Floats, Ints
from bimcheck.assess.actions import LIFTING, PRESSING
from bimcheck.assess.loading.envelope import Envelope
from bimcheck.assess.loading.facades import Facade
from bimcheck.assess.loading.roofs import FACING, Surface, companions
from bimcheck.idealise.structure import Case, Structure
from bimcheck.model.loads import LineLoads, Loads, superposed
from bimcheck.ntc import wind_shapes as shapes
from bimcheck.ntc.wind import Profile

SIDES = ("+x", "-x", "+y", "-y")  # the way that it blows
WINDS = tuple(Case("wind", side + way) for side in SIDES for way in (PRESSING, LIFTING))
CASES = len(WINDS)
_LONG = 4.0  # friction counts where the surfaces along the wind are this many times those across it


@dataclass(frozen=True)
class Gusts:
    profile: Profile
    ground: float  # the level that heights are measured from

    def peak(self, level: Floats | float) -> Floats:
        """The peak pressure at a level of the model, N/m²."""
        return self.profile.at(np.asarray(level) - self.ground)


@dataclass(frozen=True, eq=False)
class Block:
    """A structure as the wind from one side sees it."""

    direction: Floats  # (2,)
    breadth: float
    depth: float
    height: float

    @property
    def slenderness(self) -> float:
        return self.height / max(self.depth, 1e-3)


def blocks(envelope: Envelope, gusts: Gusts) -> list[Block]:
    size, height = envelope.size.tolist(), envelope.top - gusts.ground
    return [Block(sign * envelope.body.axes[k], size[1 - k], size[k], height) for k in (0, 1) for sign in (1, -1)]


def on_closed(envelope: Envelope, facade: Facade, gusts: Gusts) -> Loads:
    seen, top = blocks(envelope, gusts), float(gusts.peak(envelope.top))
    parts = []
    for outwards in (block.direction for block in seen):
        face = envelope.face(outwards)
        outside = np.column_stack([_on_wall(face.points[:, 2], outwards, block, gusts) for block in seen])
        parts.append(facade.under(face, (outside[:, :, None] - top * np.array(shapes.INSIDE)).reshape(-1, CASES)))
    for roof in envelope.roofs:
        outside = np.stack([on_roof(roof, envelope, block) for block in seen], axis=1)
        pressures = top * (outside - np.array(shapes.INSIDE))
        dragging = top * np.array([_friction(block) for block in seen])
        parts.append(roof.under(square_to(roof, pressures) + np.repeat(dragging, 2, axis=0)))
    return superposed(parts, CASES)


def on_open(envelope: Envelope, structure: Structure, axes: Floats, levels: Floats, gusts: Gusts) -> Loads:
    """Its roofs are canopies, and the wind meets each member, none sheltering another.

    `axes` and `levels` are those of every member of the model.
    """
    seen, peak = blocks(envelope, gusts), float(gusts.peak(envelope.top))
    parts = [_on_members(structure, envelope.body.members, axes, gusts.peak(levels), seen)]
    for roof in envelope.roofs:
        alone = not companions(roof, envelope.roofs)[0]
        across = [abs(float(roof.downhill @ block.direction)) > FACING for block in seen]
        pressures = peak * np.array([[shapes.canopy(roof.pitch * one, alone) for one in across]])
        dragging = 2 * shapes.FRICTION * peak * np.array([np.append(block.direction, 0.0) for block in seen])
        parts.append(roof.under(square_to(roof, pressures) + np.repeat(dragging, 2, axis=0)))
    return superposed(parts, CASES)


def _on_wall(levels: Floats, outwards: Floats, block: Block, gusts: Gusts) -> Floats:
    turn = float(outwards @ block.direction)
    if turn < -FACING:
        heights = shapes.reference_height(levels - gusts.ground, block.height, block.breadth)
        return shapes.windward_wall(block.slenderness) * gusts.profile.at(heights)
    coefficient = (shapes.leeward_wall if turn > FACING else shapes.side_wall)(block.slenderness)
    return np.full(len(levels), coefficient * gusts.profile.at(block.height))


def on_roof(roof: Surface, envelope: Envelope, block: Block) -> Floats:
    """(points, 2): cpe, the higher and the lower."""
    turn, pitch = float(roof.downhill @ block.direction), roof.pitch
    opposite, aside = companions(roof, envelope.roofs)
    if abs(turn) > FACING:
        pair = shapes.windward_pitch(pitch) if turn < 0 else (shapes.leeward_pitch(pitch, not opposite),) * 2
        return np.tile(pair, (len(roof.points), 1))
    edge = min(float((one.corners @ block.direction).min()) for one in level_with(roof, envelope))
    beyond = roof.points[:, :2] @ block.direction - edge - shapes.edge_strip(block.breadth, block.height)
    in_strip = (0.5 - beyond / roof.step).clip(0, 1)[:, None]
    if not roof.downhill.any():
        return in_strip * shapes.FLAT_EDGE + (1 - in_strip) * np.array([shapes.FLAT_REST, -shapes.FLAT_REST])
    strip, rest = shapes.pitch_along_ridge(pitch, not opposite)
    along_ridge = in_strip * strip + (1 - in_strip) * rest
    return np.hstack([along_ridge, np.minimum(along_ridge, shapes.hip_side(pitch)) if aside else along_ridge])


def level_with(roof: Surface, envelope: Envelope) -> list[Surface]:
    """The roofs that the wind takes as one with it."""
    return [one for one in envelope.roofs if one.levels[1] > roof.levels[0] - 1 and one.levels[0] < roof.levels[1] + 1]


def _friction(block: Block) -> Floats:
    """(3,), for a unit pressure on each square metre of roof, which takes that on the upper half of the walls too."""
    b, d, h = block.breadth, block.depth, block.height
    long = d * (b + 2 * h) > _LONG * 2 * b * h
    return long * shapes.FRICTION * (1 + h / max(b, 1e-3)) * np.append(block.direction, 0.0)


def square_to(roof: Surface, pressures: Floats) -> Floats:
    """(points, cases, 3), on each square metre of plan, from pressures (points, sides, 2)."""
    return -pressures.reshape(-1, CASES, 1) * np.append(roof.slope, 1.0)


def _on_members(structure: Structure, members: Ints, axes: Floats, peaks: Floats, seen: list[Block]) -> Loads:
    sizes = np.array([(structure.facts.section[k].width, structure.facts.section[k].height) for k in members.tolist()])
    directions = np.repeat([np.append(block.direction, 0.0) for block in seen], 2, axis=0)
    local = np.abs(np.einsum("mij,cj->mci", axes[members, 1:], directions))
    shown = (local * sizes.reshape(-1, 1, 2)[..., ::-1]).sum(axis=2)
    row, case = np.nonzero(shown > 1e-6)
    intensity = shapes.BAR * (peaks[members[row]] * shown[row, case])[:, None] * directions[case]
    stretch = np.tile([0.0, 1.0], (len(row), 1))
    return Loads(CASES, line=LineLoads(case, members[row], stretch, np.repeat(intensity[:, None], 2, axis=1)))
