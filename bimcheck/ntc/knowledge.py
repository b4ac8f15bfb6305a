"""How well an existing building is known (§8.5.4)."""

CONFIDENCE_FACTORS = {"LC1": 1.35, "LC2": 1.2, "LC3": 1.0}  # Circolare C8.5.4
