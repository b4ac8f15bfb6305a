"""How far a steel building may move sideways under the rare combinations (§4.2.4.2.2, Tab. 4.2.XIII)."""

STOREY = 1 / 300  # of its height
INDUSTRIAL = 1 / 150  # one storey, with no crane
WHOLE = 1 / 500  # of the height of a building of several storeys
