"""The rules of docs/architecture.md, and examples on everything public."""

import inspect
import re
from pathlib import Path

import sage.all
from sage.all import tensor

import sage_gt
from tests.cases import module

LAYERS = [
    {"plotting"},
    {"crystals"},
    {"tensor"},
    {"groups"},
    {"yangians"},
    {"operators"},
    {"modules"},
    {"formulas"},
    {"patterns"},
    {"algebras"},
    {"sparse", "entries", "arrays", "radicals"},
    {"options", "progress", "cache", "saving", "mixin"},
]


def test_imports_point_down():
    depth = {name: d for d, names in enumerate(LAYERS) for name in names}
    package = Path(sage_gt.__file__).parent
    for path in set(package.rglob("*.py")) - {package / "__init__.py"}:
        own = path.relative_to(package).parts[0].removesuffix(".py")
        # An entry point may import upward, inside a method.
        start = "(?m)^" if "entry_points" in str(path.relative_to(package)) else ""
        for imported in re.findall(start + r"(?:from|import) sage_gt\.(\w+)", path.read_text()):
            assert depth[imported] >= depth[own], f"{path.name} imports {imported}"


def test_public_methods_have_examples():
    V = module("so5 1,1")
    product, space, summand = tensor([V, V]), V.multiplicity_space([1]), V.branching()[0]
    objects = [V.patterns()[0], V.patterns(), V.e_sparse(1), V.realization_of(), summand]
    objects += [summand.embedding(), V.extremal_projector(), V.compare_with_crystal()]
    for parent in (V, product, space, sage_gt.YangianModule([(1, 0)])):
        objects += [parent, parent.an_element()]
    methods = [
        method
        for value in objects
        for cls in type(value).__mro__
        for name, method in vars(cls).items()
        if inspect.isfunction(method) and method.__module__.startswith("sage_gt") and name[0] != "_"
    ]
    assert len(methods) > 200
    assert [m.__qualname__ for m in methods if "sage: " not in (m.__doc__ or "")] == []


def test_the_star_import_hides_only_one_of_sages_names():
    assert set(sage_gt.__all__) & set(dir(sage.all)) == {"clebsch_gordan"}


def test_every_numbered_result_of_the_survey_has_a_call():
    page = (Path(sage_gt.__file__).parents[1] / "docs" / "results.md").read_text()
    listed = set(
        re.findall(r"\d\.\d+", " ".join(re.findall(r"(?:Th|Le|Pr|Co|Re)\w+ [\d., ]+", page)))
    )
    last = {2: 22, 3: 17, 4: 4}
    assert listed == {f"{s}.{k}" for s in last for k in range(1, last[s] + 1)}
    V = module("so5 1,1")
    owners = {"V": V, "p": V.patterns()[0], "M": V.multiplicity_space([1])}
    owners["L"] = sage_gt.YangianModule([(1, 0)])
    calls = re.findall(r"`([VpLM])\.(\w+)", page)
    assert len(calls) > 50 and [c for c in calls if not hasattr(owners[c[0]], c[1])] == []
