import numpy as np
import pytest

from solver.views.map.ring import gathered_on_ring


@pytest.mark.parametrize("spread", [0, 0.01, 1])
def test_the_ring_holds_the_members_evenly_and_nobody_else(spread):
    places = (np.random.default_rng(1).normal(size=(2000, 2)) @ [1, 1j]).astype(np.complex64)
    places[:9] = 0.5 + spread * places[:9]  # the last member is far from the others
    before = places.copy()
    gathered, (x, y, radius) = gathered_on_ring(places, range(10))
    offsets = gathered - complex(x, y)
    assert np.allclose(np.abs(offsets[:10]), radius, rtol=1e-3)
    assert np.allclose(np.diff(np.sort(np.angle(offsets[:10]))), np.pi / 5, atol=1e-3)
    assert np.abs(offsets[10:]).min() > 1.2 * radius > 0
    assert np.median(np.abs(gathered - before)) < 0.05
    assert np.array_equal(places, before)  # which is the cached layout
