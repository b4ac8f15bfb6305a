import numpy as np
import pytest

from samples.ifc_builder import IfcBuilder, Rectangle
from tests.assess.concrete.rebar import LEVEL, SPAN, Y, Z, caged, draw, every, loaded, portal, row, stirrups
from tests.idealise.checked import Checked, block

FCD, FYD = 0.85 * 25e6 / 1.5, 450e6 / 1.15
D16, D8, DEPTH = np.pi * 0.008**2, np.pi * 0.004**2, 0.25 + Z
# The compressed bars move a resistance by less than this from that of the stretched bars alone.
COMPRESSED = 0.025


def resistance(area, fyd=FYD):
    return area * fyd * (DEPTH - 0.416 * area * fyd / (0.8095 * 0.3 * FCD))


def truss(spacing):
    return 0.9 * DEPTH * 2 * D8 / spacing * FYD * 2.5


def capacity(checked, what, name="B"):
    return checked.check(name, f"concrete.{what}").capacity


def reason(checked, name="B"):
    return checked[name].reason.render()


@pytest.mark.parametrize("builder", [{}, {"unit": "mm", "rotation": 37, "translation": (651200, 4941300, 40)}])
def test_bars_with_no_host_and_many_to_an_entity_are_the_beams_own(builder):
    checked = loaded(caged(model=portal(**builder)))
    assert capacity(checked, "bending") == pytest.approx(resistance(4 * D16), rel=COMPRESSED)
    assert capacity(checked, "shear") == pytest.approx(truss(0.15), rel=0.002)
    assert checked["B"].status == "pass" and "reinforcement" not in checked["B"].assumed


def test_too_few_drawn_bars_fail_a_beam_that_unknown_bars_could_save():
    assert loaded(portal(), line=20)["B"].status == "conditional"
    assert loaded(caged(bottom=2), line=20).check("B", "concrete.bending").fails


def test_a_diameter_in_millimetres_in_a_file_in_metres():
    model = caged(bottom=0)
    draw(model, row(4, -Z), None, stated=16.0, swept=False)
    assert capacity(loaded(model), "bending") == pytest.approx(resistance(4 * D16), rel=COMPRESSED)


def test_bars_with_no_diameter_anywhere_stay_unknown():
    model = caged(bottom=0)
    draw(model, row(4, -Z), None, swept=False)
    checked = loaded(model)
    assert checked["B"].status == "conditional" and "at the bottom" in reason(checked)


def test_bars_drawn_twice_count_once():
    assert capacity(loaded(caged(model=caged())), "bending") == pytest.approx(resistance(4 * D16), rel=COMPRESSED)


def test_bars_may_come_in_a_file_of_their_own():
    checked = loaded(portal(), caged(model=IfcBuilder("Armature")))
    assert capacity(checked, "bending") == pytest.approx(resistance(4 * D16), rel=COMPRESSED)


def test_stirrups_alone_leave_the_bars_bounded_and_never_pass():
    checked = loaded(caged(top=0, bottom=0), line=0.1)
    assert capacity(checked, "shear") == pytest.approx(truss(0.15), rel=0.15)
    assert checked["B"].status == "conditional" and "only a part" in reason(checked)


def test_the_widest_stirrups_answer_for_their_own_stretch():
    model = caged(spacing=0)
    draw(model, stirrups([*every(0.3, end=3.0), *every(0.1, start=3.1)]), 8)
    assert capacity(loaded(model), "shear") == pytest.approx(truss(0.3), rel=0.002)


def test_a_bar_cut_short_carries_nothing_beyond_its_end():
    def with_extra_bars(start):
        model = caged(bottom=2)
        draw(model, [[(start, y, LEVEL - Z), (SPAN - start, y, LEVEL - Z)] for y in (-0.035, 0.035)], 16)
        return loaded(model).check("B", "concrete.bending")

    assert not with_extra_bars(0.5).fails
    assert with_extra_bars(2.4).fails


@pytest.mark.parametrize(("lap", "statuses"), [(1.0, {"pass"}), (0.2, {"conditional", "fail"})])
def test_a_lap_at_midspan_is_one_bar_and_must_be_long_enough(lap, statuses):
    model = caged(bottom=0)
    for y in np.linspace(-Y, Y - 0.02, 4):
        draw(model, [[(-0.26, y, LEVEL), (-0.26, y, LEVEL - Z), (3 + lap / 2, y, LEVEL - Z)]], 16)
        y += 0.018
        draw(model, [[(3 - lap / 2, y, LEVEL - Z), (SPAN + 0.26, y, LEVEL - Z), (SPAN + 0.26, y, LEVEL)]], 16)
    checked = loaded(model)
    assert checked["B"].status in statuses
    assert capacity(checked, "bending") < resistance(4 * D16) * (1 + COMPRESSED)


def test_a_slabs_mesh_over_the_beam_is_not_its_top_bars():
    def hogging(mesh):
        model = caged()
        if mesh:
            lines = [[(-0.2, y, LEVEL + 0.235), (SPAN + 0.2, y, LEVEL + 0.235)] for y in np.arange(-1, 1, 0.1)]
            draw(model, lines, 12, "IfcReinforcingMesh")
        return capacity(loaded(model, member=[]), "bending")

    assert hogging(mesh=True) == hogging(mesh=False)


def test_the_steel_is_that_of_the_bars_material():
    found = capacity(loaded(caged(material="Acciaio FeB38k")), "bending")
    assert found == pytest.approx(resistance(4 * D16, 375e6 / 1.15), rel=COMPRESSED)


def test_the_users_word_replaces_one_face_and_keeps_the_rest_as_drawn():
    checked = loaded(caged(), reinforcement=[block("B", bottom="3d16")])
    assert capacity(checked, "bending") == pytest.approx(resistance(3 * D16), rel=COMPRESSED)
    assert capacity(checked, "shear") == pytest.approx(truss(0.15), rel=0.002)


def with_properties(**sets):
    model = portal()
    for name, values in sets.items():
        model.property_set(model.file.by_type("IfcBeam")[0], name, values)
    return model


def test_bars_may_be_scheduled_in_the_input_property_set():
    schedule = {"top": "2d16", "bottom": "4d16", "stirrups": "d8/150", "cover": 30}
    checked = loaded(with_properties(BimCheck_Input=schedule))
    assert capacity(checked, "bending") == pytest.approx(resistance(4 * D16), rel=COMPRESSED)


def test_a_pitch_in_the_standard_property_set_is_checked():
    checked = loaded(with_properties(Pset_ReinforcementBarPitchOfBeam={"StirrupBarPitch": 0.4}))
    assert checked.check("B", "concrete.stirrup_spacing").utilisation == pytest.approx(1.2)


def test_an_exposure_class_tightens_cracks_and_cover():
    checked = loaded(caged(model=with_properties(Pset_ConcreteElementGeneral={"ExposureClass": "XC4, XF1"})))
    assert capacity(checked, "lasting_cracks") == pytest.approx(0.2e-3)
    assert checked.check("B", "concrete.cover").utilisation == pytest.approx(40 / 30)


def column_with(ties):
    model = IfcBuilder()
    model.column((0, 0, 0), (0, 0, 3), Rectangle(0.35, 0.35), name="C", material="C25/30")
    corners = [(x, y) for x in (-0.129, 0.129) for y in (-0.129, 0.129)]
    draw(model, [[(x, y, -0.8), (x, y, 2.97)] for x, y in corners], 16)
    draw(model, ties, 8)
    return Checked(model, load=[block("C", case="G1", point=500)], site={"snow": 0, "wind": 0})


def square_ties(spacing):
    ring = 0.141 * np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)])
    return [[(x, y, z) for x, y in ring] for z in np.arange(0.02, 3, spacing)]


def test_a_column_has_its_drawn_bars_and_ties():
    assert capacity(column_with(square_ties(0.19)), "axial", "C") == pytest.approx(
        0.35**2 * FCD + 4 * D16 * FYD, rel=0.002
    )
    assert column_with(square_ties(0.2)).check("C", "concrete.stirrup_spacing").utilisation == pytest.approx(200 / 192)


def test_a_spiral_is_a_hoop_for_each_turn():
    turns = np.arange(0, 12.001, 1 / 16)
    spiral = np.column_stack([0.14 * np.cos(2 * np.pi * turns), 0.14 * np.sin(2 * np.pi * turns), turns / 4])
    found = column_with([spiral]).check("C", "concrete.stirrup_spacing")
    assert found.demand == pytest.approx(0.25, abs=0.01)
