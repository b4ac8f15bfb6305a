import pytest

from bimcheck.building.reinforcement import Stirrups
from bimcheck.project.meshes import read_mesh
from bimcheck.project.values import BadValue


@pytest.mark.parametrize(
    "typed", ["d12/200", "Ø12/20cm", " FI 12 @ 200 mm ", "2d12/200", "1+1Ø12/200", "1 + 1 d12/200"]
)
def test_a_mesh_is_one_layer_on_each_face_however_it_is_written(typed):
    assert read_mesh(typed) == Stirrups(0.012, 0.2, 2)


@pytest.mark.parametrize(
    ("typed", "said"), [("d12/20", "d12/200"), ("5d12", "wall's bars"), ("3d12/200", "each face"), (12, "12")]
)
def test_anything_else_is_refused_with_the_way_to_write_it(typed, said):
    with pytest.raises(BadValue) as error:
        read_mesh(typed)
    assert said in str(error.value.text)
