"""Surfaces on which the Hasse principle fails."""

import math
import pickle

import isotrope

SURFACE = ("u*v = x^2 - 5y^2", "(u + v)(u + 2v) = x^2 - 5z^2")


def test_a_surface_with_local_points_has_a_brauer_class():
    answer = isotrope.solve(*SURFACE)
    assert answer.status == "none"
    assert answer.obstruction.kind == "brauer"
    certificate = answer.obstruction.certificate
    assert certificate["epsilon"] == 5
    assert [at["place"] for at in certificate["places"]] == ["real", 2, 5]
    assert math.prod(at["invariant"] for at in certificate["places"]) == -1
    assert "(5, F)" in str(answer)


def test_the_proof_is_checked_after_it_is_saved():
    answer = pickle.loads(pickle.dumps(isotrope.solve(*SURFACE)))
    assert isotrope.verify(SURFACE, answer)
    assert not isotrope.verify((SURFACE[0], "(u + v)(u + 3v) = x^2 - 5z^2"), answer)


def test_the_order_of_the_brauer_group():
    assert isotrope.analyze(*SURFACE).brauer_order == 2
    three_classes = ("u*v = y^2 - 13x^2", "(2u - 13v)(u - 6v) = z^2 - 13x^2")
    assert isotrope.analyze(*three_classes).brauer_order == 4
    assert isotrope.analyze("x^2 + 6y^2 = z^2", "x^2 - 6y^2 = w^2").brauer_order is None
