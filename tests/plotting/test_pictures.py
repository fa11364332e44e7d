"""Pictures are laid out by matplotlib, and their labels are measured and read."""

from collections import Counter
from itertools import combinations

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from sage.all import QQ, WeylCharacterRing, dumps, latex, plot, polygen, tensor
from sage.plot.line import Line
from sage.plot.text import Text

from sage_gt import GelfandTsetlinModule
from tests.cases import HUGE, module, record

A = polygen(QQ, "a")
CHAIN = {"basis": "chain"}
MODULES = [
    *map(module, ["gl1 -3", "so2 1/2", "so3 3/2", "sp2 2", "gl2 0,0", "gl3 5/2,1/2,-1/2"]),
    *map(module, ["so4 2,-1", "so5 3/2,1/2", "sp4 2,1", "sl4 2,1,1,0", "so6 3/2,1/2,-1/2"]),
    GelfandTsetlinModule("gl3", [A + 2, A + 1, A]),
]


def texts(picture):
    return [shape for shape in picture if isinstance(shape, Text)]


def labels(picture):
    return [shape.string.replace("\N{MINUS SIGN}", "-") for shape in texts(picture)]


def assert_legible(picture):
    options = {**picture.SHOW_OPTIONS, **picture._extra_kwds}
    for name in ("dpi", "transparent", "fig_tight"):
        del options[name]
    figure = picture.matplotlib(**options)
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.tight_layout()
    [axes] = figure.axes
    axes.apply_aspect()
    boxes = [(text.get_text(), text.get_window_extent(renderer)) for text in axes.texts]
    assert len(boxes) == len(texts(picture)) > 0
    assert min(text.get_fontsize() for text in axes.texts) >= 8
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []
    assert all(figure.bbox.contains(*corner) for _, box in boxes for corner in box.get_points())


@pytest.mark.parametrize("V", MODULES, ids=lambda V: str(record(V).algebra))
def test_labels_do_not_overlap(V):
    for draw in (V.plot_weights, V.plot_action_graph, V.plot_branching, V.patterns().last().plot):
        assert_legible(draw())


@pytest.mark.parametrize("options", [CHAIN, {"orthonormal": True}, {**CHAIN, "orthonormal": True}])
def test_other_bases(options):
    V = module("so5 1,1", **options)
    assert labels(V.plot_weights()) == labels(module("so5 1,1").plot_weights())
    for draw in (V.plot_action_graph, V.plot_branching, V.patterns().last().plot):
        assert_legible(draw())


def test_crowded_pictures(tmp_path):
    assert_legible(module("sp4 9,4").plot_weights())
    assert_legible(module("so7 2,1,1").plot_weights(labels=True))
    assert_legible(module("so7 2,1,0").plot_action_graph())
    assert_legible(module("sp8 3,2,1,0").plot_branching())
    assert_legible(plot(module(HUGE[1]).patterns()[10**9]))
    module("gl3 2,1,0").patterns().plot().save(str(tmp_path / "crystal.png"))
    assert (tmp_path / "crystal.png").stat().st_size > 5000


@pytest.mark.parametrize(
    "case", ["A2 3,1,0", "B2 2,1", "C3 2,1,0", "D3 3/2,3/2,-1/2", "A3 2,1,1,0"]
)
def test_each_weight_shows_its_multiplicity(case):
    V = module(case)
    shown = labels(V.plot_weights(labels=True))
    expected = WeylCharacterRing(V.cartan_type())(V.highest_weight()).weight_multiplicities()
    assert {b: int(a) for a, b in zip(shown, shown[1:]) if b.startswith("(")} == {
        str(weight): count for weight, count in expected.items()
    }


def test_weights_lie_where_the_invariant_form_puts_them():
    for case in ("sl3 2,1,0", "so5 1,1", "sp4 2,0", "so4 2,1"):
        V = module(case)
        shown = texts(V.plot_weights(labels=True))
        at = {text.string.replace("\N{MINUS SIGN}", "-"): complex(text.x, text.y) for text in shown}
        ratios = [
            abs(at[str(a)] - at[str(b)]) ** 2 / float((a - b).inner_product(a - b))
            for a, b in combinations(V.weight_multiplicities(), 2)
        ]
        assert max(ratios) == pytest.approx(min(ratios))


@pytest.mark.parametrize("case", ["gl3 2,1,0", "so5 2,1", "sp4 2,1", "so6 2,1,0"])
def test_the_action_graph_marks_exactly_the_crystal_edges(case):
    V = module(case)
    picture, P = V.plot_action_graph(labels="ranks"), V.patterns()
    vertices = {int(x.string): complex(x.x, x.y) for x in texts(picture) if x.string.isdigit()}
    drawn = {"-": Counter(), "--": Counter()}
    for line in picture:
        if isinstance(line, Line) and line.ydata[0] > line.ydata[1]:
            ends = map(complex, line.xdata, line.ydata)
            edge = tuple(min(vertices, key=lambda a, z=z: abs(vertices[a] - z)) for z in ends)
            drawn[line.options()["linestyle"]][edge] += 1
    crystal = Counter(
        (P.rank(V.pattern(b)), P.rank(V.pattern(c)))
        for b, c, _ in V.crystal().digraph().edge_iterator()
    )
    entries = Counter(at[::-1] for i in P.index_set() for at in V.f_matrix(i).nonzero_positions())
    assert drawn == {"-": crystal, "--": entries - crystal}


def test_the_branching_diagram_has_sages_summands():
    def column(character):
        ring = character.parent()
        return [f"{mu}  [{ring(mu).degree()}]" for mu in character.support()]

    def first_column(V, name, following):
        shown = labels(V.plot_branching())
        return sorted(shown[shown.index(name) + 1 : shown.index(following)])

    B3, B2, D3 = map(WeylCharacterRing, ["B3", "B2", "D3"])
    even = B3(2, 1, 0).branch(D3, rule="extended")
    assert first_column(module("so7 2,1,0", **CHAIN), "so6", "so5") == sorted(column(even))
    odd = even.branch(B2, rule="symmetric")
    assert first_column(module("so7 2,1,0"), "so5", "so3") == sorted(column(odd))
    # The natural module of sp4 holds the trivial module of sp2 twice.
    assert labels(module("sp4 1,0").plot_branching())[-2:] == ["1", "2"]


def test_a_pattern_shows_its_rows_and_flags():
    p = module("so5 2,1").pattern([[2, 1], [2, 1], [2], [0]], [1, 0])
    shown = labels(p.plot())
    assert shown[:8] == [*"212120", "so5", "so3"] and [x[-1] for x in shown[8:]] == ["1", "0"]
    assert b"sage_gt" not in dumps(p.plot(), compress=False)


def test_what_is_too_large_is_refused():
    for case in ("gl3 1000000,5,0", HUGE[4], "so7 100,1,0"):
        V = module(case)
        for draw in (V.plot_weights, V.plot_action_graph, V.plot_branching, V.patterns().plot):
            with pytest.raises(ValueError, match="too large to draw"):
                draw()
    long = module("gl200 1")
    for draw in (long.plot_action_graph, long.plot_branching, long.patterns().first().plot):
        with pytest.raises(ValueError, match="too large to draw"):
            draw()
    with pytest.raises(ValueError, match="labels=False"):
        module("sp4 25,10").plot_weights(labels=True)
    with pytest.raises(ValueError, match="labels='ranks'"):
        module("so7 2,1,1").plot_action_graph(labels="patterns")
    with pytest.raises(ValueError, match="up to rank 3"):
        module("so8 1").plot_weights()


def test_options():
    V = module("gl2 1,0")
    assert V.plot_branching(dpi=200)._extra_kwds["dpi"] == 200
    assert plot(V.patterns()[0], figsize=3)._extra_kwds["figsize"] == 3
    with pytest.raises(TypeError, match="'colour' is not an option"):
        V.plot_weights(colour="red")
    with pytest.raises(TypeError, match="labels must be"):
        V.plot_weights("yes")
    with pytest.raises(ValueError, match="labels must be"):
        V.plot_action_graph(True)


def test_latex_lists_nothing():
    assert r"V_{\mathfrak{gl}_{6}}" in latex(module(HUGE[0]).patterns())


def test_the_diagram_of_a_restriction():
    V, spin = module("sl3 4,2,0"), module("so3 1")
    shown = labels(V.plot_branching(spin))
    assert [x for x in shown if x.endswith("]") and x[1].isdigit()] == [
        "(4, 2, 0)  [27]",
        "(4)  [9]",
        "(3)  [7]",
        "(2)  [5]",
        "(0)  [1]",
    ]
    assert shown[-2:] == ["1", "2"]
    M = tensor([module("sl5 1,0,0,0,0"), module("sl5 1,1,1,1,0")])
    for picture in (
        V.plot_branching(spin),
        M.plot_branching("su3 x su2 x u1"),
        M.plot_branching(nodes=[1, 3]),
    ):
        assert_legible(picture)
