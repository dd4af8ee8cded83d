import cmath
import math
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from IPython.core.interactiveshell import InteractiveShell
from pytest import approx

import pstutor as ps
from pstutor.working import Table, Working, literal, number, put, step, tex, tex_name

phasors = st.builds(cmath.rect, st.floats(1e-7, 1e12), st.floats(-math.pi, math.pi))


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.25j, "j0.25"),
        (-0.0, "0"),
        (1e-17 - 1e-17j, "0"),
        (1e-16 - 2j, "-j2"),
        (3 - 4j, "3 - j4"),
        (0.99996, "1"),
        (11843.2, "11843"),
        (1.4e-6, "1.4×10⁻⁶"),
        (9.99999e11, "1×10¹²"),
        (math.inf, "∞"),
    ],
)
def test_rectangular(value, text):
    assert ps.rect(value) == text


def test_polar():
    assert ps.polar(ps.phasor(0.43, 18.974)) == "0.43∠19.0°"
    assert ps.polar(1 - 1e-9j) == "1∠0.0°"
    assert ps.polar(-1 - 1e-16j) == ps.polar(-1 + 1e-16j) == "1∠180.0°"
    assert ps.polar(1e-16j) == "0"


def test_a_tie_rounds_the_same_way_whatever_the_last_bit():
    assert {number(math.nextafter(0.12345, way)) for way in (0, 1)} == {"0.1235"}


@pytest.mark.parametrize(
    ("texts", "value"),
    [
        (
            ["10∠30°", "10<30", " 10 ∠ 30 deg", "10/_30", "10∠-330º", "1e1<+30", "10∠(30°)"],
            8.660254 + 5j,
        ),
        (
            [
                "3+j4",
                "3 + 4j",
                "j4+3",
                "(3+4j)",
                "3 + j 4",
                "3+j*4",
                "3+4i",
                "３＋ｊ４",
                "3\u00a0+ J4",
            ],
            3 + 4j,
        ),
        (["−j0.2", "-0.2j", "–j.2", "0.2∠−90", "0-j2e-1", "0.2<-1.5707963 rad"], -0.2j),
        (["j", "+j"], 1j),
        (["1.4×10⁻⁶", "1.4 x 10^-6"], 1.4e-6),
    ],
)
def test_phasors_as_people_type_them(texts, value):
    assert [ps.phasor(text) for text in texts] == approx([value] * len(texts))


@pytest.mark.parametrize(
    "bad", ["", "ten", "1,5", "1 2", "3+4", "j3+j4", "10<", "nan", "1e999", "2²", "10∠30 V", None]
)
def test_what_is_not_a_phasor_is_refused(bad):
    with pytest.raises(ps.InputError, match="phasor"):
        ps.phasor(bad)


@given(phasors)
def test_what_is_written_can_be_read_back(z):
    assert ps.phasor(ps.rect(z, 6)) == approx(z, rel=1e-4, abs=1e-10)
    assert ps.phasor(ps.polar(z, 6)) == approx(z, rel=1e-4, abs=1e-10)


@given(st.text())
def test_any_text_is_a_phasor_or_a_clear_error(text):
    try:
        assert cmath.isfinite(ps.phasor(text))
    except ps.InputError as error:
        assert "phasor" in str(error) or "finite" in str(error)


def test_numbers_get_brackets_where_they_need_them():
    assert put(r"@ - @^2 \times @", -1, -2, 3 + 4j) == r"-1 - (-2)^2 \times (3 + j4)"
    assert put(r"\frac{@}{@}", 3 + 4j, -2) == r"\frac{3 + j4}{-2}"


def test_matrices_lose_their_noise_and_large_ones_their_middle():
    assert str(ps.show([[2j + 1e-15, 1e-14], [0, -3j]], "Ω")) == "j[2, 0; 0, -3] Ω"
    assert len(tex(np.eye(500))) < 400
    assert len(str(Table("", ("n",), [(k,) for k in range(9000)]))) < 200


def test_a_users_text_stays_text():
    name = r"<img src=x> $\href{a}{b}$ \(x\) }"
    table = Table(name, (name,), [(name,)], note=name)
    page = Working("Title", [step(f"Line {literal(name)} has $x$.", table=table)])
    html = page._repr_html_()
    assert "<img" not in html
    assert html.replace("<span>$</span>", "").count("$") == 2
    assert "\\" not in html.replace("<span>\\</span>", "")
    assert str(page).count(name) == 5
    assert tex_name(r"a}$\b") == r"{\text{a}\}\$\backslash \text{b}}"


def test_an_error_shows_as_its_message_alone(capsys):
    InteractiveShell().run_cell("import pstutor as ps; ps.phasor('ten')")
    shown = capsys.readouterr().out
    assert shown.startswith("InputError: Cannot read 'ten'") and len(shown.splitlines()) == 1


def test_the_numeric_side_loads_nothing_heavy():
    script = (
        "import sys, pstutor as ps; from pstutor import numeric\n"
        "[getattr(numeric, name) for name in dir(numeric)]; ps.example('nine_bus')\n"
        "print({'sympy', 'matplotlib', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
