"""The size limit, the cache, progress and interrupts."""

import gc
import io
import sys

import pytest
import sage.doctest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import infinity

from sage_gt.patterns.graph import weight_multiplicities
from sage_gt.patterns.weight_spaces import least_multiplicity
from sage_gt.representations.summands.branching import Branch
from sage_gt.support import cache, progress
from tests.cases import module, record

WHOLE_MODULE = [
    lambda V: V.e_matrix(1),
    lambda V: V.h_sparse(1),
    lambda V: V.generator_matrix(1, -2),
    lambda V: V.representation_matrix(V.lie_algebra().zero()),
    lambda V: list(V.patterns()),
    lambda V: V.patterns().list(),
    lambda V: V.patterns()[:],
    lambda V: list(V.basis()),
    lambda V: V.basis().list(),
    lambda V: V.basis().items(),
    lambda V: V.basis().inverse_family(),
    lambda V: V.gens(),
    lambda V: V.get_order(),
    lambda V: V.highest_weight_vector().to_vector(),
    lambda V: V.weight_multiplicities(),
    lambda V: V.character(),
    lambda V: V.to_json(),
    lambda V: V.quotient_module([V.highest_weight_vector()]),
    lambda V: V.annihilator([V.highest_weight_vector()]),
    lambda V: V.patterns().dual_equivalence_graph(),
    lambda V: V.patterns().digraph(V.patterns()),
]


@pytest.mark.parametrize("call", WHOLE_MODULE)
def test_past_the_limit_is_refused_with_the_dimension(call, options):
    with pytest.raises(ValueError, match="dimension 10314424798490535546171949056 is over"):
        call(module("C6 30,25,20,15,10,5"))
    V = module("C2 7,5")
    options.max_dimension = V.dimension() - 1
    with pytest.raises(ValueError, match=r"dimension \d+ is over.*options.max_dimension"):
        call(V)


def test_guarded_methods_work_within_the_limit():
    V = module("sl3 2,1,0")
    assert V.quotient_module([V.highest_weight_vector()]).dimension() == 7
    assert V.patterns().dual_equivalence_graph().order() == 2


@pytest.mark.parametrize("call", ["branching", "highest_vector_space"])
def test_summands_are_counted_before_they_are_listed(call, sabotage):
    sabotage.setattr(Branch, "__init__", None)
    with pytest.raises(ValueError, match=r"dimension \(at least"):
        getattr(module("C6 30,25,20,15,10,5"), call)().dimension()


@pytest.mark.parametrize(
    ("case", "subalgebra"),
    [("C6 30,25,20,15,10,5", {"nodes": [2]}), ("B3 20,12,6", {"so": 5})],
)
def test_a_projector_on_a_deep_vector_is_refused(case, subalgebra):
    V = module(case)
    p, nodes = V.patterns()[V.dimension() // 2], V.cartan_type().index_set()
    nodes = subalgebra.get("nodes", nodes)
    # The projector kills a vector at once unless its weight is dominant.
    while raisable := [i for i in nodes if p.phi(i) < p.epsilon(i)]:
        p = p.e(raisable[0])
    projector, top = V.extremal_projector(**subalgebra), V.highest_weight_vector()
    with pytest.raises(ValueError, match=r"series of this projector.*max_dimension"):
        projector(V(p))
    assert projector(top) == top and not projector(top.f(subalgebra.get("nodes", [1])[0]))


def test_any_operator_on_a_vector_has_a_budget(options):
    V = module("C3 30,20,10")
    v, casimir = V(V.patterns()[V.dimension() // 3]), V.casimir_operator()
    options.max_dimension = 100
    with pytest.raises(ValueError, match="apply this operator"):
        casimir(v)
    options.max_dimension = 100_000
    assert casimir(v) == V.casimir_eigenvalue() * v


def test_the_limit_can_be_raised(options):
    V = module("C2 2,1")
    for limit in (16, infinity):
        options.max_dimension = limit
        assert V.e_matrix(1).nrows() == 16
    with pytest.raises(ValueError, match="cannot lift"):
        module("C6 30,25,20,15,10,5").e_matrix(1)
    for limit in (0, -1, "many", 2.5):
        with pytest.raises(ValueError, match="max_dimension"):
            options.max_dimension = limit


@pytest.mark.parametrize(
    ("case", "weight"),
    [
        ("C6 30,25,20,15,10,5", [1]),
        ("B4 400,300,200,100", [0]),
        ("D4 400,300,200,100", [0]),
        ("gl6 500,400,300,200,100,0", [250] * 6),
        (f"gl3 {10**9},0,{-(10**9)}", [0]),
        (f"C2 {10**30},{10**20}", [10**29]),
    ],
)
def test_a_huge_weight_space_is_refused(case, weight):
    with pytest.raises(ValueError, match=r"weight space: the dimension \(at least"):
        module(case).homogeneous_component_basis(weight)


def test_a_weight_space_is_refused_exactly_past_the_limit(options):
    V = module("gl3 12,6,0")
    options.max_dimension = 7
    assert len(V.homogeneous_component_basis([6, 6, 6])) == 7
    options.max_dimension = 6
    with pytest.raises(ValueError, match=r"at least 7"):
        V.homogeneous_component_basis([6, 6, 6])


@pytest.mark.parametrize(
    "case", ["gl3 60,25,0", "gl4 20,13,6,0", "B2 41/2,21/2", "C2 24,9", "D3 13,9,-4"]
)
def test_the_quick_bound_is_below_the_multiplicity(case):
    V = module(case)
    bounds = [
        (least_multiplicity(record(V).labels.rule, record(V).weight.top, weight), count)
        for weight, count in weight_multiplicities(
            record(V).labels.rule, record(V).weight.top
        ).items()
    ]
    assert all(bound <= count for bound, count in bounds)
    assert max(bounds)[0] > 1


# An interrupt that falls in a garbage collection callback is dropped with this warning.
@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("case", ["C4 3,2,2,1", "gl5 7,5,3,1,0"])
def test_interrupts_leave_the_module_right(case):
    V = module(case)
    nodes = V.cartan_type().index_set()

    def build():
        return [get(i) for i in nodes for get in (V.e_matrix, V.f_matrix)]

    expected = [M.dict() for M in build()]
    cache.clear()
    # Each attempt gets a little further, so the interrupts fall on every stage.
    interrupts, built = 0, None
    while built is None:
        try:
            alarm(0.0005 * (interrupts + 1))
            try:
                built = build()
            finally:
                cancel_alarm()
        except AlarmInterrupt:
            interrupts += 1
    assert interrupts > 0
    assert gc.isenabled()
    assert [M.dict() for M in built] == expected
    assert V.e_sparse(1).commutator(V.f_sparse(1)) == V.h_sparse(1)


class Terminal(io.StringIO):
    def isatty(self):
        return True


class Notebook(io.StringIO):
    __module__ = "ipykernel.iostream"


def output_of_a_build(monkeypatch, stream, quiet_seconds=0):
    monkeypatch.setattr(progress, "QUIET_SECONDS", quiet_seconds)
    monkeypatch.setattr(sys, "stderr", stream)
    cache.clear()
    module("C2 2,1").e_matrix(1)
    return stream.getvalue()


@pytest.mark.parametrize("stream", [Terminal, Notebook])
def test_progress_is_shown_and_erased(monkeypatch, stream):
    text = output_of_a_build(monkeypatch, stream())
    assert "filling a Sage matrix: 100%" in text
    assert text.endswith(" \r")


def test_progress_is_not_shown(monkeypatch, options):
    assert output_of_a_build(monkeypatch, io.StringIO()) == ""
    assert output_of_a_build(monkeypatch, Terminal(), quiet_seconds=1e6) == ""
    options.progress = False
    assert output_of_a_build(monkeypatch, Terminal()) == ""
    options.progress = True
    monkeypatch.setattr(sage.doctest, "DOCTEST_MODE", True)
    assert output_of_a_build(monkeypatch, Terminal()) == ""
