from itertools import product

import pandas as pd
import pytest

from planlearn.analysis.settings import FigureSettings, Minus
from planlearn.figures.names import tick_names
from planlearn.figures.plot import draw, plot
from planlearn.figures.style import looks

CURVES = FigureSettings("e", "states", ("f1",))
LABELS = {"arms": None, "lamp": None}


@pytest.fixture
def table():
    grid = product(["d", "e"], LABELS, [0.25, 0.5, 1.0], range(3))
    found = pd.DataFrame(grid, columns=["domain", "method", "states", "seed"])
    f1 = found.states / 2 + found.seed / 100 + (found.method == "lamp") / 10
    return found.assign(outcome="learned", f1=f1, error_rate=1 - f1, empty_error_rate=0.9)


def test_curves_show_means_intervals_and_the_empty_model(table):
    figure = draw(table, CURVES._replace(y=("f1", "error_rate")), LABELS)
    assert [axes.get_title() for axes in figure.axes] == ["d", "e", "", ""]
    arms, lamp = figure.axes[0].lines
    assert list(arms.get_ydata()) == pytest.approx([0.135, 0.26, 0.51])
    assert list(lamp.get_ydata()) == pytest.approx([0.235, 0.36, 0.61])
    band = figure.axes[0].collections[0].get_paths()[0].vertices[:, 1]
    assert band.max() == pytest.approx(0.51 + 4.3027 * 0.01 / 3**0.5, abs=1e-5)
    assert list(figure.axes[2].lines[-1].get_ydata()) == pytest.approx([0.9, 0.9])
    legend = [text.get_text() for text in figure.legends[0].texts]
    assert legend == ["ARMS", "LAMP", "empty model"]


def test_each_domain_has_the_level_of_its_own_empty_model(table):
    table = table.assign(empty_error_rate=table.domain.map({"d": 0.9, "e": 0.7}))
    axes = draw(table, CURVES._replace(x="domain", y=("error_rate",)), LABELS).axes[0]
    (levels,) = [one for one in axes.collections if one.get_label() == "empty model"]
    assert [list(ends.mean(axis=0)) for ends in levels.get_segments()] == [
        pytest.approx([0, 0.9]),
        pytest.approx([1, 0.7]),
    ]


def test_a_heat_map_shows_the_means(table):
    figure = draw(table, CURVES._replace(kind="heatmap", series="method"), LABELS)
    assert list(figure.axes[0].images[0].get_array()[1]) == pytest.approx([0.235, 0.36, 0.61])


def test_a_heat_map_does_not_mix_decimals_with_ratios(table):
    shares = table.states.map({0.25: 0.2, 0.5: 0.333333, 1.0: 1.0})
    table = table.assign(states=shares, literals=shares)
    axes = draw(table, CURVES._replace(kind="heatmap", series="literals"), LABELS).axes[0]
    for ticks in (axes.get_xticklabels(), axes.get_yticklabels()):
        assert [tick.get_text() for tick in ticks] == ["1/5", "1/3", "1"]


def test_a_fit_recovers_its_polynomial(table):
    timed = table.assign(cpu_time=3 * table.states**2 + 2 * table.states + 1)
    figure = draw(timed, CURVES._replace(y=("cpu_time",), fit=2), LABELS)
    assert "3x² + 2x + 1" in [text.get_text() for text in figure.legends[0].texts]


def test_failed_runs_are_counted_and_leave_the_rest(table):
    lost = table.domain == "e"
    table = table.assign(f1=table.f1.mask(lost), outcome=table.outcome.mask(lost, "crashed"))
    figure = draw(table, CURVES, LABELS)
    assert figure.axes[1].texts[0].get_text() == "no results"
    assert "Failed runs left out: 18" in figure.get_supxlabel()


def test_a_method_keeps_its_colour_and_shares_it_with_none():
    methods = ["mine", "lamp", "other", "offlam", "arms"]
    together = looks("method", methods, methods)
    assert [looks("method", [one], methods)[0] for one in methods] == together
    assert len({look["color"] for look in together}) == 5
    assert looks("method", ["lamp"], []) == [together[1]]


def test_ticks_are_ratios_only_where_decimals_would_not_end():
    assert tick_names([0.2, 0.333333, 1]) == ["1/5", "1/3", "1"]
    assert tick_names([0.2, 0.5]) == ["0.2", "0.5"]


def test_files_are_reproducible_whatever_a_label_holds(table, tmp_path):
    table[table.domain == "d"].to_csv(tmp_path / "t.csv", index=False)
    for name in "ab":
        plot(tmp_path / "t.csv", CURVES, {"lamp": r"$\oops{$"}, [tmp_path / f"{name}.pdf"])
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_a_label_stands_in_the_legend_whatever_it_starts_with_and_however_long(table):
    labels = {"arms": "_first", "lamp": "_a long label " * 8}
    figure = draw(table[table.domain == "d"], CURVES._replace(reference=("lamp",)), labels)
    (legend,) = figure.legends
    words = [text.get_text().lstrip("\N{ZERO WIDTH SPACE}").split() for text in legend.texts]
    assert words == [label.split() for label in labels.values()]
    figure.draw_without_rendering()
    assert legend.get_window_extent().width < figure.bbox.width


def test_a_reference_stands_in_panels_of_settings_that_it_lacks(table):
    table = table.assign(sources=table.method.map({"arms": "none", "lamp": "far"}), text="notes")
    spec = CURVES._replace(series="sources", columns="sources", reference=("arms",))
    figure = draw(table, spec, LABELS)
    (axes,) = figure.axes
    assert [line.get_label() for line in axes.lines] == ["from far", "ARMS"]
    assert list(axes.lines[1].get_ydata()) == pytest.approx([0.135, 0.26, 0.51])
    assert "Text: notes." in figure.get_supxlabel()


def test_differences_may_be_negative(table):
    axes = draw(table, CURVES._replace(minus=Minus("method", "lamp")), LABELS).axes[0]
    assert list(axes.lines[0].get_ydata()) == pytest.approx([-0.1] * 3)
    assert axes.get_ylim()[0] < -0.1


def test_the_lines_of_one_figure_differ_among_many_variants():
    methods = ["arms", "lamp", "exact", "t-lamp", "laws", "tramp", *"abcdefg"]
    assert len({look["color"] for look in looks("method", [*"defg", "exact"], methods)}) == 5


def legend_of(figure):
    return [text.get_text() for text in figure.legends[0].texts]


def test_a_method_that_ignores_the_axis_is_a_reference_line(table):
    is_lamp = table.method == "lamp"
    runs = table.domain + table.seed.map(str) + table.states.map(str).where(is_lamp, "")
    figure = draw(table.assign(run=runs, f1=table.f1.where(is_lamp, 0.3)), CURVES, LABELS)
    arms, lamp = figure.axes[0].lines
    assert (arms.get_linestyle(), arms.get_marker(), lamp.get_linestyle()) == ("--", "None", "-")
    assert legend_of(figure) == ["ARMS (ignores states)", "LAMP"]
    assert "dashed reference" in figure.get_supxlabel().replace("\n", " ")


def test_printed_values_stand_only_in_the_panels_of_their_settings(table):
    printed = [{"domain": "e", "states": 0.5, "f1": 0.9}, {"method": "other", "f1": 0.1}]
    figure = draw(table, CURVES._replace(paper=printed), LABELS)
    assert [len(axes.lines) for axes in figure.axes] == [2, 3]
    assert figure.axes[1].lines[-1].get_xydata().tolist() == [[0.5, 0.9]]
    assert legend_of(figure)[-1] == "printed in the paper"


def test_a_setting_that_only_a_reference_has_hides_no_printed_value(table):
    table.insert(0, "noise", table.method.map({"arms": 0.0}))
    printed = [{"noise": 0.0, "states": 0.5, "f1": 0.9}]
    figure = draw(table, CURVES._replace(reference=("arms",), paper=printed), LABELS)
    assert [[0.5, 0.9]] in [line.get_xydata().tolist() for line in figure.axes[0].lines]


@pytest.mark.parametrize(("columns", "scales"), [("method", 1), ("domain", 2)])
def test_accuracy_has_one_scale_unless_the_panels_are_domains(table, columns, scales):
    table = table.assign(accuracy=table.f1 + (table.domain == "e") / 10)
    figure = draw(table, CURVES._replace(y=("accuracy",), columns=columns), LABELS)
    assert len({axes.get_ylim() for axes in figure.axes}) == scales


def test_each_seed_can_be_drawn(table):
    axes = draw(table[table.method == "arms"], CURVES._replace(each_seed=True), LABELS).axes[0]
    assert [line.get_ydata()[0] for line in axes.lines[1:]] == pytest.approx([0.125, 0.135, 0.145])


def test_seeds_with_one_value_stand_apart_unless_they_are_one_run(table):
    table = table.query("method == 'arms' and domain == 'd'").assign(f1=0.5)
    spec = CURVES._replace(x="method", each_seed=True)

    def dots(runs):
        lines = draw(table.assign(run=runs), spec, LABELS).axes[0].lines
        return {line.get_xdata()[0] for line in lines if line.get_markersize() == 2}

    assert len(dots(table.index)) == 3
    assert not dots("shared")


def test_a_large_loss_does_not_flatten_the_savings(table):
    table = table.assign(nodes_saved=table.f1.mask(table.method == "arms", -50))
    figure = draw(table, CURVES._replace(y=("nodes_saved",)), LABELS)
    axes = figure.axes[0]
    zero, one = (axes.transScale + axes.transLimits).transform([(0, 0), (0, 1)])[:, 1]
    assert axes.get_ylim()[0] < -50
    assert one - zero > 0.2
    assert "logarithmic" in figure.get_supxlabel()


def test_a_point_whose_runs_all_failed_says_how(table):
    lost = table.method == "arms"
    table = table.assign(f1=table.f1.mask(lost), outcome=table.outcome.mask(lost, "out-of-time"))
    axes = draw(table, CURVES._replace(x="method"), LABELS).axes[0]
    assert [(text.get_text(), text.get_position()[0]) for text in axes.texts] == [
        ("out of time", 0)
    ]


def test_a_logarithmic_axis_with_a_zero_says_so(table):
    figure = draw(table.replace({"states": {0.25: 0.0}}), CURVES._replace(log_x=True), LABELS)
    assert figure.axes[0].get_xscale() == "symlog"
    assert "except next to 0" in figure.get_supxlabel().replace("\n", " ")


def test_a_curve_has_a_gap_where_every_run_failed(table):
    failed = (table.method == "arms") & (table.states == 0.5)
    table = table.assign(f1=table.f1.mask(failed), outcome=table.outcome.mask(failed, "refused"))
    arms, _ = draw(table, CURVES, LABELS).axes[0].lines
    assert pd.isna(arms.get_ydata()).tolist() == [False, True, False]


def test_a_ninth_method_takes_no_colour_of_another_in_the_config():
    methods = ["exact", "arms", "lamp", "sam"]
    exact, *_, sam = looks("method", methods, methods)
    assert looks("method", methods[1:], methods)[-1] == sam and sam["color"] != exact["color"]
