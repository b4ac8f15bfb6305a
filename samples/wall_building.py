"""Five storeys braced by fourteen concrete walls, eight on the fronts and six round the stairs and lift."""

from samples.ifc_builder import IfcBuilder, Rectangle

CONCRETE = "Calcestruzzo C25/30"
FLOORS = {"Piano primo": 2.83, "Piano secondo": 5.98, "Piano terzo": 9.16, "Piano quarto": 12.31, "Copertura": 15.46}
DEPTH = 0.24  # of the floors and of the beams within them; the levels above are at their middle
WEST, SOUTH, EAST, NORTH = -0.02, -0.02, 17.89, 16.39
THICKNESS = 0.2
# The centre of each wall, and its length along x or along y.
WALLS = {
    "A": (0.10, 4.92, 0, 2.0),
    "B": (0.10, 11.45, 0, 2.0),
    "C": (2.485, 16.27, 2.0, 0),
    "D": (15.385, 16.27, 2.0, 0),
    "E": (17.77, 11.45, 0, 2.0),
    "F": (17.77, 4.92, 0, 2.0),
    "G": (15.385, 0.10, 2.0, 0),
    "H": (2.485, 0.10, 2.0, 0),
    "I": (8.0475, 6.03, 3.035, 0),
    "L": (6.63, 8.185, 0, 4.11),
    "M": (8.0475, 10.34, 3.035, 0),
    "N": (8.785, 7.26, 2.05, 0),
    "O": (7.86, 8.185, 0, 1.65),
    "P": (8.785, 9.11, 2.05, 0),
}
# Each line of beams: its y, its width, the x of its columns, and the stretches between its ends and its walls.
FRONT = (0.5, (0.23, 6.9, 10.97, 17.64), ((WEST, 1.485), (3.485, 14.385), (16.385, EAST)))
SPINE = (0.9, (0.6, 3.6, 13.5, 17.27), ((0.2, 6.53), (9.565, 17.67)))
LINES = ((0.23, *FRONT), (6.03, *SPINE), (10.34, *SPINE), (16.14, *FRONT))
COLUMN = Rectangle(0.35, 0.35)


def wall_building() -> IfcBuilder:
    model, roof = IfcBuilder("Edificio a pareti"), FLOORS["Copertura"]
    model.storey("Piano terra", 0)
    for letter, (x, y, along_x, along_y) in WALLS.items():
        start, end = (x - along_x / 2, y - along_y / 2, 0), (x + along_x / 2, y + along_y / 2, 0)
        model.wall(start, end, roof, THICKNESS, name=f"Setto {letter}", material=CONCRETE, load_bearing=True)
    for number, (x, y) in enumerate(((x, y) for y, _, columns, _ in LINES for x in columns), start=1):
        model.column((x, y, 0), (x, y, roof), COLUMN, name=f"Pilastro {number}", material=CONCRETE)
    for level, (name, z) in enumerate(FLOORS.items(), start=1):
        model.storey(name, z + DEPTH / 2)
        beams = ((y, width, stretch) for y, width, _, stretches in LINES for stretch in stretches)
        for number, (y, width, (west, east)) in enumerate(beams, start=100 * level + 1):
            model.beam((west, y, z), (east, y, z), Rectangle(width, DEPTH), name=f"Trave {number}", material=CONCRETE)
        outline = [(WEST, SOUTH), (EAST, SOUTH), (EAST, NORTH), (WEST, NORTH)]
        layers = [("Solaio in laterocemento 20+4", DEPTH)]
        model.slab(outline, z + DEPTH / 2, layers, name=f"Solaio {level}", load_bearing=True)
    return model
