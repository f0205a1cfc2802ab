import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from solver.views.distributions import MOST_BARS, binned, histogram


@given(st.lists(st.integers(0, 300) | st.integers(0, 2**62), min_size=1))
def test_a_few_bars_count_every_value_once(values):
    bins = binned(np.array(values))
    spans = zip(bins.lows, bins.highs, strict=True)
    assert bins.counts == [sum(low <= value <= high for value in values) for low, high in spans]
    assert sum(bins.counts) == len(values)
    assert len(bins.counts) <= MOST_BARS + 1


def test_a_long_tail_gets_doubling_bins_and_a_log_axis():
    degrees = np.array([2] * 1000 + [5, 100])
    assert binned(degrees).lows == [2, 4, 8, 16, 32, 64]
    assert histogram(degrees).layout.yaxis.type == "log"


def test_decimal_weights_are_shown_on_the_users_scale():
    assert histogram(np.array([25, 26]), decimals=2).data[0].customdata == ("0.25", "0.26")
