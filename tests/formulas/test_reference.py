"""The matrices against ones made by applying the survey's lowering operators (see samples/)."""

import json

import pytest
from sage.all import QQ

from sage_gt import GelfandTsetlinModule
from tests.cases import SAMPLES

FILES = sorted((SAMPLES / "reference").glob("*.json"))


def test_the_files_are_there():
    assert len(FILES) == 15


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_entry_for_entry(path):
    data = json.loads(path.read_text())
    V = GelfandTsetlinModule(data["cartan_type"], data["highest_weight"])
    patterns = [V.pattern(p["rows"], p.get("sigmas"), "molev") for p in data["patterns"]]
    ranks = [V.patterns().rank(p) for p in patterns]
    assert sorted(ranks) == list(range(V.dimension()))
    for name in "ef":
        for node, entries in enumerate(data[name], start=1):
            expected = {(ranks[row], ranks[column]): QQ(x) for row, column, x in entries}
            assert getattr(V, f"{name}_matrix")(node).dict() == expected
            for column, p in enumerate(patterns):
                image = {patterns[row]: QQ(x) for row, c, x in entries if c == column}
                assert getattr(V(p), name)(node).monomial_coefficients() == image
