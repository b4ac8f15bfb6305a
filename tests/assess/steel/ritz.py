"""The elastic critical moment of a beam on fork supports, by the energy method with sine series."""

import numpy as np
from scipy.linalg import eigh

E, G = 210e9, 210e9 / 2.6
X = (np.arange(400) + 0.5) / 400


def load_multiplier(section, length, start, end, span, point=False, held=False):
    """Hogging end moments, and the sagging moment of a uniform or a central load that stands on the top flange."""
    waves = np.arange(1, 41) * np.pi / length
    sines = np.sin(waves[:, None] * X * length)
    free = 1 - abs(2 * X - 1) if point else 4 * X * (1 - X)
    hogging = start + (end - start) * X - span * free
    middle = np.sin(waves * length / 2)
    load = 4 * span / length * np.outer(middle, middle) if point else 4 * span / length * np.eye(len(waves))
    lateral = E * section.iz * waves**4
    twisting = G * section.torsion * waves**2 + E * section.warping * waves**4
    stiffness = np.diag(np.concatenate([lateral, twisting])) * length / 2
    coupling = waves[:, None] ** 2 * (sines * hogging) @ sines.T * length / len(X)
    geometric = np.block([[0 * coupling, coupling], [coupling.T, load * section.height / 2]])
    if held:  # the beam can only turn about its top
        turn = np.vstack([section.height / 2 * np.eye(len(waves)), np.eye(len(waves))])
        stiffness, geometric = turn.T @ stiffness @ turn, turn.T @ geometric @ turn
    return 1 / eigh(geometric, stiffness, eigvals_only=True)[-1]
