import pytest
from pytest import approx

from bimcheck.ntc.soil import classify_ground


def test_the_survey_at_the_precast_hall():
    layers = [(1, 100), (1, 130), (1, 160), (2, 185), (15, 210), (20, 310), (40, 420), (100, 520)]
    ground = classify_ground(layers)
    assert (ground.category, ground.velocity, ground.fits) == ("C", approx(217, abs=0.5), True)


@pytest.mark.parametrize(
    ("layers", "category", "fits"),
    [
        ([(5, 900)], "A", True),
        ([(3, 200), (5, 800)], "A", True),
        ([(3.1, 200), (5, 800)], "E", True),
        ([(10, 500), (5, 900)], "B", True),
        ([(30, 361)], "B", True),
        ([(30, 360)], "C", True),
        ([(30, 181)], "C", True),
        ([(30, 180)], "D", True),
        ([(30, 100)], "D", True),
        ([(30, 99)], "D", False),
        ([(30, 300), (5, 900)], "E", True),
        ([(30.1, 300), (5, 900)], "C", True),
        ([(5, 900), (25, 250)], "C", False),
    ],
)
def test_each_side_of_each_limit(layers, category, fits):
    ground = classify_ground(layers)
    assert (ground.category, ground.fits) == (category, fits)


def test_2018_averages_down_to_the_bedrock_and_2008_over_30_m():
    layers = [(25, 330), (1, 1000)]
    new, old = classify_ground(layers), classify_ground(layers, 20, through_bedrock=True)
    assert (new.category, new.velocity) == ("E", 330)
    assert (old.category, old.velocity) == ("B", approx(30 / (25 / 330 + 5 / 1000)))
    assert classify_ground([(20, 330), (1, 1000)], 20, through_bedrock=True).category == "E"
