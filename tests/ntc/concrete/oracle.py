"""A plain fibre integration on a square grid, sharing nothing with the code under test."""

import numpy as np
import shapely
from scipy.optimize import brentq

ES = 200e9


class Grid:
    def __init__(self, outline, positions, areas, cells=130):
        y0, z0, y1, z1 = outline.bounds
        steps = (np.arange(cells) + 0.5) / cells
        y, z = (grid.ravel() for grid in np.meshgrid(y0 + (y1 - y0) * steps, z0 + (z1 - z0) * steps))
        inside = shapely.contains_xy(outline, y, z)
        self.cells, self.cell_area = np.column_stack([y[inside], z[inside]]), outline.area / inside.sum()
        self.corners, self.positions, self.areas = np.array(outline.exterior.coords), positions, areas

    def forces(self, angle, top, curvature, concrete, steel):
        """N in compression, My, Mz."""
        normal = np.array([np.cos(angle), np.sin(angle)])
        edge = (self.corners @ normal).max()
        in_cells = self.cell_area * concrete(top - curvature * (edge - self.cells @ normal))
        in_bars = self.areas * steel(top - curvature * (edge - self.positions @ normal))
        y, z = in_cells @ self.cells + in_bars @ self.positions
        return np.array([in_cells.sum() + in_bars.sum(), -z, y])

    def depths(self, angle):
        """Of the section, and of its farthest bar."""
        normal = np.array([np.cos(angle), np.sin(angle)])
        along = self.corners @ normal
        return np.ptp(along), along.max() - (self.positions @ normal).min()

    def limit_state(self, angle, axial, fcd, fyd, first_yield):
        height, depth = self.depths(angle)

        def concrete(strain):
            ratio = np.clip(strain / 0.002, 0, 1)
            return fcd * ratio * (2 - ratio)

        def state(x):
            if first_yield:
                curvature = min(0.002 / x, fyd / ES / (depth - x) if x < depth else np.inf)
            else:
                curvature = 0.0035 / x if x < height else 0.002 / (x - 3 / 7 * height)
            return self.forces(angle, curvature * x, curvature, concrete, lambda e: np.clip(ES * e, -fyd, fyd))

        return state(brentq(lambda x: state(x)[0] - axial, 1e-4, 100, xtol=1e-6))
