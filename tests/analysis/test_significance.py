import numpy as np
import pandas as pd
import pytest
from scipy.stats import ttest_rel

from planlearn.analysis.settings import TableSettings
from planlearn.analysis.significance import holm, p_value
from planlearn.analysis.summaries import summary_table


def test_each_pair_agrees_with_scipy():
    scores = dict(zip("abc", np.random.default_rng(0).normal(size=(3, 5)), strict=True))
    rows = [("d", m, seed, "learned", y) for m, ys in scores.items() for seed, y in enumerate(ys)]
    table = pd.DataFrame(rows, columns=["domain", "method", "seed", "outcome", "y"])
    found = summary_table(table, TableSettings("x", ("y",), compare="method"))
    assert list(found.method + found.minus) == ["cb", "ca", "ba"]
    for row in found.itertuples():
        test = ttest_rel(scores[row.method], scores[row.minus])
        expected = (test.pvalue, *test.confidence_interval())
        assert (row.y_p, row.y_difference_low, row.y_difference_high) == pytest.approx(expected)


def test_holms_correction():
    found = holm(pd.Series([0.04, np.nan, 0.01, 0.03, 0.005]))
    assert found.tolist() == pytest.approx([0.06, np.nan, 0.03, 0.06, 0.02], nan_ok=True)


@pytest.mark.parametrize(("gaps", "p"), [([0, 0], 1), ([2, 2], np.nan), ([2], np.nan)])
def test_gaps_without_spread(gaps, p):
    assert p_value(pd.Series(gaps)) == pytest.approx(p, nan_ok=True)
