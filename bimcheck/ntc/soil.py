"""The soil category from a profile of shear-wave velocities (§3.2.2)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

BEDROCK = 800.0  # m/s
DEPTH = 30.0  # m

Layers = Sequence[tuple[float, float]]  # thickness and velocity, downwards from the foundations


@dataclass(frozen=True)
class Ground:
    category: str
    velocity: float  # Vs,eq, or Vs,30
    fits: bool  # if not, the category is only the nearest one, and the code asks for a study of the site's response


def deep_enough(layers: Layers) -> bool:
    return round(sum(thickness for thickness, _ in layers), 6) >= DEPTH or layers[-1][1] >= BEDROCK


def classify_ground(layers: Layers, deepest_e: float = DEPTH, through_bedrock: bool = False) -> Ground:
    """Tab. 3.2.II, with a value on a limit going to the softer side.

    Category E has its bedrock no deeper than `deepest_e`. `through_bedrock` averages over 30 m wherever that lies.
    """
    bedrock = _bedrock_depth(layers)
    cover = _equivalent_velocity(layers, min(bedrock, DEPTH)) if bedrock else layers[0][1]
    velocity = _equivalent_velocity(layers, DEPTH) if through_bedrock else cover
    if bedrock <= 3:
        return Ground("A", velocity, True)
    fits = cover >= 100 and not _rock_over_soil(layers, min(bedrock, DEPTH))
    if cover <= 360 and bedrock <= deepest_e:
        return Ground("E", cover, fits)
    category = "B" if velocity > 360 else "C" if velocity > 180 else "D"
    return Ground(category, velocity, fits and (cover > 360 or bedrock > DEPTH))


def _bedrock_depth(layers: Layers) -> float:
    """A stiff layer with softer ground under it is not the bedrock."""
    soft = [index for index, (_, velocity) in enumerate(layers) if velocity < BEDROCK]
    cover = soft[-1] + 1 if soft else 0
    return round(sum(thickness for thickness, _ in layers[:cover]), 6) if cover < len(layers) else math.inf


def _equivalent_velocity(layers: Layers, depth: float) -> float:
    """[3.2.1]. The last layer goes on downwards."""
    time, left = 0.0, depth
    for thickness, velocity in layers:
        time += min(thickness, left) / velocity
        left = max(left - thickness, 0.0)
    return round(depth / (time + left / layers[-1][1]), 6)


def _rock_over_soil(layers: Layers, depth: float) -> bool:
    """The categories are for ground that stiffens with depth."""
    top, rock = 0.0, False
    for thickness, velocity in layers:
        if rock and velocity < BEDROCK and top < depth:
            return True
        top, rock = top + thickness, rock or velocity >= BEDROCK
    return False
