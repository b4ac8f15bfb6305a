"""A uniform change of temperature (§3.5)."""

STEEL_EXPANSION, CONCRETE_EXPANSION = 12e-6, 10e-6  # per °C, Tab. 3.5.III; masonry and timber expand no more
CRACKED = 0.5  # §4.1.1.1: the share of its stiffness with which concrete resists it, at the ultimate limit state
