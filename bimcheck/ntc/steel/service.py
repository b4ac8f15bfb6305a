"""Deflection and vibration of beams, §4.2.4.2."""

import numpy as np

from bimcheck.arrays import Bools, Floats

LEAST_FLOOR_FREQUENCY = 3.0  # Hz, §4.2.4.2.3.1


def reference_length(span: Floats, cantilever: Bools) -> Floats:
    """L of §4.2.4.2.1: the span, or twice the overhang."""
    return np.where(cantilever, 2 * span, span)


def total_deflection_limit(length: Floats, roof: Bools, carries_columns: Bools) -> Floats:
    """δmax of Tab. 4.2.XII."""
    return length / np.select([carries_columns, roof], [400, 200], 250)


def imposed_deflection_limit(length: Floats, roof: Bools, carries_columns: Bools) -> Floats:
    """δ2 of Tab. 4.2.XII."""
    return length / np.select([carries_columns, roof], [500, 250], 300)


def brittle_deflection_limit(length: Floats) -> Floats:
    """δ2 of Tab. 4.2.XII under plaster, brittle finishes or rigid partitions."""
    return length / 350


def natural_frequency(sag: Floats) -> Floats:
    """For §4.2.4.2.3.1: the first frequency of a simple beam, from its sag under the weight that vibrates."""
    return np.pi / 2 * np.sqrt(5 * 9.81 / (384 * np.maximum(sag, 1e-9)))


def frequency_on_girders(beam: Floats, girders: Floats) -> Floats:
    """Dunkerley's rule: the beam's sag adds to the mean of those of the girders (..., 2) at its ends."""
    return (beam**-2 + (girders**-2).mean(axis=-1)) ** -0.5
