"""Reinforced concrete, NTC 2018 §4.1. Axial forces, stresses and strains are positive in compression here."""
