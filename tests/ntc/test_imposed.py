from bimcheck.ntc.imposed import CATEGORIES, partition_allowance


def test_stairs_are_heavier_than_the_floors_they_serve_and_combine_like_them():
    assert (CATEGORIES["A"].load, CATEGORIES["A-stairs"].load) == (2000, 4000)
    assert CATEGORIES["A-stairs"].psi == CATEGORIES["A"].psi == (0.7, 0.5, 0.3)


def test_partitions_are_spread_only_up_to_five_kilonewtons_a_metre():
    assert [partition_allowance(weight) for weight in (1000, 1001, 5000, 5001)] == [400, 800, 2000, None]
