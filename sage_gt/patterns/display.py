"""Patterns as text and as LaTeX. Each function takes the rows as strings, top row first."""

from collections.abc import Sequence

Cells = Sequence[Sequence[str]]


def one_line(rows: Cells, sigmas: Sequence[int]) -> str:
    separator = ", " if any(" " in cell for row in rows for cell in row) else " "
    text = " | ".join(separator.join(row) for row in rows)
    return f"{text}; {' '.join(map(str, sigmas))}" if sigmas else text


def _grid(rows: Cells) -> list[list[str]]:
    """Each row starts half a step further right, which puts an entry between its two bounds."""
    width = max(depth + 2 * len(row) - 1 for depth, row in enumerate(rows))
    grid = [[""] * width for _ in rows]
    for depth, row in enumerate(rows):
        grid[depth][depth : depth + 2 * len(row) - 1 : 2] = row
    return grid


def triangle(rows: Cells, sigmas: Sequence[int]) -> str:
    size = max(len(cell) for row in rows for cell in row)
    lines = [" ".join(cell.center(size) for cell in line) for line in _grid(rows)]
    for level, sigma in enumerate(sigmas):
        lines[2 * level + 1] += f"  sigma={sigma}"
    return "\n".join(line.rstrip() for line in lines)


def latex_triangle(rows: Cells, sigmas: Sequence[int]) -> str:
    grid = _grid(rows)
    if sigmas:
        for depth, line in enumerate(grid):
            level = depth // 2
            line.append(rf"\sigma_{{{len(sigmas) - level}}}={sigmas[level]}" if depth % 2 else "")
    body = " \\\\\n".join(" & ".join(line) for line in grid)
    return f"\\left(\\begin{{array}}{{{'c' * len(grid[0])}}}\n{body}\n\\end{{array}}\\right)"
