"""Reports and tables, as aligned text and as LaTeX. In a line or a cell, $...$ is mathematics."""

from collections.abc import Sequence
from typing import NamedTuple


class TextTable(NamedTuple):
    """Its heading may be empty."""

    heading: Sequence[object]
    lines: Sequence[Sequence[object]]


def as_columns(table: TextTable, indent: str = "") -> str:
    lines = [
        [str(x).replace("$", "") for x in line] for line in (table.heading, *table.lines) if line
    ]
    widths = [max(map(len, column)) for column in zip(*lines)]
    return "\n".join(indent + "   ".join(map(str.ljust, x, widths)).rstrip() for x in lines)


def _typeset(cell: object) -> str:
    parts = enumerate(str(cell).split("$"))
    return "".join(x if k % 2 else rf"\text{{{x}}}" for k, x in parts if x)


def _array(columns: str, lines: Sequence[str]) -> str:
    body = " \\\\\n".join(lines)
    return f"\\begin{{array}}{{{columns}}}\n{body}\n\\end{{array}}"


def latex_table(table: TextTable) -> str:
    lines = [" & ".join(map(_typeset, x)) for x in (table.heading, *table.lines) if x]
    if table.heading and table.lines:
        lines[1] = rf"\hline {lines[1]}"
    return _array("l" * len(table.heading or table.lines[0]), lines)


def text_report(parts: Sequence[str | TextTable]) -> str:
    return "\n".join(
        x.replace("$", "") if isinstance(x, str) else as_columns(x, "  ") for x in parts
    )


def latex_report(parts: Sequence[str | TextTable]) -> str:
    lines = [_typeset(x) if isinstance(x, str) else r"\qquad" + latex_table(x) for x in parts]
    return _array("l", lines)
