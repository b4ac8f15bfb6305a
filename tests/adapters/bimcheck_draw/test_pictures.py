import io

import numpy as np
import pytest
from PIL import Image, ImageColor

from bimcheck.model.frame import Links, Members, Model, Plates
from bimcheck_draw import MODEL_COLOURS, Views, model_picture
from tests.assessments import assessed, box, judged


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)


def reddish(png):
    red, green, blue = pixels(png).transpose(2, 0, 1)
    return (red > green + 60) & (red > blue + 60)


def snapshot(assessment, elements):
    views = Views(assessment)
    return views.snapshot(views.camera(elements), elements, "#ff0000")


def test_an_element_buried_in_the_building_is_as_large_in_its_snapshot_as_one_in_the_open():
    beam, block = judged(1.3), judged(0.5, solid=box((-0.5, -2.9, -2), (6, 6, 8)))
    buried, bare = (reddish(snapshot(assessed(*pairs), [0])) for pairs in ((beam, block), (beam,)))
    assert buried[300, 450] and buried.sum() == pytest.approx(bare.sum(), rel=0.05)
    assert not (buried[[0, -1]].any() or buried[:, [0, -1]].any())


def test_a_box_shows_three_shaded_faces_and_edges_but_no_diagonals():
    image = pixels(snapshot(assessed(judged(1.3, solid=box(size=(1, 1, 1)))), [0]))
    colours, counts = np.unique(image[..., 0][image[..., 1] < 255], return_counts=True)
    outline = 2 * np.sqrt(np.pi * counts.sum())
    assert len(colours) == 4 and outline < counts[0] < 1.8 * outline


def test_specks_far_apart_are_ringed():
    washers = [judged(1.3, solid=box((x, 0, 0), (0.01, 0.01, 0.002))) for x in (0, 40)]
    assert reddish(snapshot(assessed(*washers), [0, 1])).sum() > 100


def test_an_assembly_is_shown_by_its_parts():
    assert reddish(snapshot(assessed(judged(1.3, solid=None), judged(0.5, whole=0)), [0])).any()


def test_a_failure_inside_shows_in_the_picture_of_the_building():
    block = judged(0.5, solid=box((-5, -5, 0), (15, 10, 8)))
    assert [reddish(Views(assessed(judged(u), block)).status_picture()).any() for u in (0.9, 1.1)] == [False, True]


@pytest.mark.parametrize("direction", [(0.5, 0.7, -0.5), (0, 0, -1)])
def test_the_analytical_model_shows_every_kind_of_part(direction):
    one, releases = np.ones(1), np.zeros((1, 2, 6), bool)
    releases[0, 1, 4:] = True
    offsets = np.array([[[0.5, 0.3, 0], [0, 0, 0]]])
    model = Model(
        nodes=np.array([[0.0, 0, 0], [5, 0, 3], [5, 4, 3], [0, 4, 3]]),
        restraints=np.array([[True] * 6] + [[False] * 6] * 3),
        diaphragm=np.full(4, -1),
        members=Members(np.array([[0, 1]]), offsets, np.array([[0, 1.0, 0]]), *[one] * 8, releases, np.zeros(1, int)),
        links=Links(np.array([[2, 3]]), np.array([[2.5, 5, 3]]), np.zeros((1, 6, 6))),
        plates=Plates(np.array([[1, 2, 3]]), np.zeros((1, 3, 3))),
    )
    image = pixels(model_picture(assessed(judged(0.5)).building, model, direction=direction))
    assert [
        kind for kind, colour in MODEL_COLOURS.items() if not (image == ImageColor.getrgb(colour)).all(2).any()
    ] == []
