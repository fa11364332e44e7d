"""
Saved and exported files. Those in samples/ were written by releases and must never be rewritten.

To add samples of a new format, run this file as a script with the new file's path.
"""

import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from sage.all import QQ, QuadraticField, dumps, load, loads, polygen, save

from sage_gt import GelfandTsetlinModule, saving
from sage_gt.representations import export
from tests.cases import SAMPLES, VARIED, module

ROOT = Path(__file__).parents[2]
SAVED = sorted((SAMPLES / "saved" / "modules").glob("*.sobj"))
EXPORTED = sorted((SAMPLES / "exported").glob("*.json"))


def samples():
    r, a = QuadraticField(2, "r").gen(), polygen(QQ, "a")
    modules = {
        "gl": module("gl3 3/2,1/2,-1/2"),
        "sl": module("sl3 3,2,1"),
        "B": module("so5 3/2,1/2"),
        "C": module("sp4 2,1", base_ring=r.parent()),
        "D": module("so6 2,1,-1"),
        "so2": module("so2 -1/2"),
        "shifted": GelfandTsetlinModule("gl2", [a + 2, a]),
    }
    result = {}
    for name, V in modules.items():
        result[f"{name} module"] = V
        result[f"{name} patterns"] = V.patterns()
        result[f"{name} pattern"] = V.patterns().unrank(2 * V.dimension() // 3)
        result[f"{name} vector"] = V.from_vector([QQ((x, 3)) for x in range(V.dimension())])
        result[f"{name} operator"] = V.generator_sparse(1, 1) + sum(
            V.e_sparse(i) + V.f_sparse(i) for i in V.cartan_type().index_set()
        )
    huge = module("C6 30,25,20,15,10,5")
    result["huge vector"] = r * huge(huge.patterns().unrank(10**27)).f(6)
    result["basis"], result["abstract"] = modules["B"].basis(), modules["B"].realization_of()
    return result


def assert_holds_the_samples(loaded):
    fresh = samples()
    assert len(loaded) >= 38
    for name, value in loaded.items():
        assert repr(value) == repr(fresh[name])
        if name.endswith("module"):
            # Another version of Sage loads a number field as an isomorphic copy.
            assert value is fresh[name].base_extend(value.base_ring())
        else:
            assert value == fresh[name], name


def test_there_are_samples_of_every_format():
    for files, version in ((SAVED, saving.FORMAT_VERSION), (EXPORTED, export.FORMAT_VERSION)):
        assert {path.name.split("-")[0] for path in files} == {f"v{v + 1}" for v in range(version)}


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_released_samples_load(path):
    assert_holds_the_samples(load(str(path)))


def test_load_in_another_process(tmp_path):
    path = tmp_path / "samples.sobj"
    save(samples(), str(path))
    # The file is loaded before sage_gt is imported, as in a new session.
    program = (
        "import sys; from sage.all import load; loaded = load(sys.argv[1]); "
        "from tests.support import test_saving; test_saving.assert_holds_the_samples(loaded)"
    )
    subprocess.run([sys.executable, "-c", program, str(path)], cwd=ROOT, check=True)


def test_saved_files_name_one_function_and_hold_no_caches():
    V = module("C3 3,2,1")
    V.e_matrix(1), V.get_order()
    data = dumps([V, V.an_element(), V.patterns().last()], compress=False)
    assert data.count(b"sage_gt") == data.count(b"sage_gt.saving") == 1
    assert len(data) < 2000


def test_a_newer_format_is_refused(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(saving, "FORMAT_VERSION", 99)
        data = dumps(module("gl2 1,0"))
    with pytest.raises(ValueError, match="newer sage_gt"):
        loads(data)


@pytest.mark.parametrize("path", EXPORTED, ids=lambda path: path.stem)
def test_exports_keep_their_order_normalization_and_format(path):
    released = json.loads(path.read_text())
    shift = polygen(QQ, "a") if released["shift"] else 0
    weight = [shift + QQ(x) for x in released["highest_weight"]]
    basis = {key: released[key] for key in ("basis", "orthonormal")}
    V = GelfandTsetlinModule(released["algebra"], weight, **basis)
    assert json.loads(V.to_json()) == released


@pytest.mark.parametrize("case", VARIED[::2])
def test_export_is_complete_without_sage(case):
    V = module(case)
    data = json.loads(V.change_ring(QuadraticField(3)).to_json())
    assert [V.pattern(p["rows"], p["sigmas"]) for p in data["patterns"]] == list(V.patterns())
    assert [list(map(QQ, p["weight"])) for p in data["patterns"]] == [
        list(p.weight().to_vector()) for p in V.patterns()
    ]
    assert GelfandTsetlinModule(data["cartan_type"], data["highest_weight"]).dimension() == len(
        data["patterns"]
    )
    for name in "efh":
        ours = [getattr(V, f"{name}_matrix")(i).dict() for i in V.cartan_type().index_set()]
        assert [{(r, c): Fraction(x) for r, c, x in M} for M in data[name]] == [
            {at: Fraction(str(x)) for at, x in M.items()} for M in ours
        ]


def test_a_failed_export_loses_nothing(tmp_path, monkeypatch):
    V, path = module("so5 1,1"), tmp_path / "module.json"
    V.to_json(path)
    assert path.read_text() == V.to_json()
    with pytest.raises(ValueError, match="no folder"):
        V.to_json(str(tmp_path / "missing" / "module.json"))
    with pytest.raises(ValueError, match="is a folder"):
        V.to_json(tmp_path)

    def full_disk(_):
        yield "{"
        raise OSError("no space left")

    before = path.read_text()
    monkeypatch.setattr(export, "_pieces", full_disk)
    with pytest.raises(OSError, match="no space"):
        V.to_json(path)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == before


if __name__ == "__main__":
    save(samples(), sys.argv[1])
