import numpy as np
from pytest import approx

from bimcheck.ntc.imposed import CATEGORIES, area_reduction, partition_allowance, storey_reduction


def test_stairs_are_heavier_than_the_floors_they_serve_and_combine_like_them():
    assert (CATEGORIES["A"].load, CATEGORIES["A-stairs"].load) == (2000, 4000)
    assert CATEGORIES["A-stairs"].psi == CATEGORIES["A"].psi == (0.7, 0.5, 0.3)


def test_partitions_are_spread_only_up_to_five_kilonewtons_a_metre():
    assert [partition_allowance(weight) for weight in (1000, 1001, 5000, 5001)] == [400, 800, 2000, None]


def test_large_areas_and_many_storeys_are_seldom_loaded_in_full():
    areas = np.array([10.0, 40.0, 1000.0])
    assert area_reduction("A", areas) == approx([1, 0.75, 0.51])
    assert area_reduction("C", areas) == approx([1, 0.75, 0.6])
    assert storey_reduction("B", np.array([1.0, 2.0, 5.0])) == approx([1, 1, 0.82])
    assert (area_reduction("F", areas) * storey_reduction("E", areas)) == approx(1)
