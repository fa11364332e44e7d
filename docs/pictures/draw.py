"""Draw the pictures of docs/pictures.md again: run this file with Sage's Python."""

from pathlib import Path

from sage_gt import GelfandTsetlinModule as Module

ROWS = [[4, 2, 1], [3, 2, 1], [3, 1], [2, 0], [2], [1]]
PICTURES = {
    "weights": Module("sp4", [3, 1]).plot_weights(),
    "planes": Module("so7", [2, 1, 0]).plot_weights(),
    "action": Module("gl3", [3, 1, 0]).plot_action_graph(),
    "branching": Module("sp6", [2, 1, 0]).plot_branching(),
    "pattern": Module("so7", [4, 2, 1]).pattern(ROWS, sigmas=[1, 0, 1]).plot(),
}

for name, picture in PICTURES.items():
    picture.save(str(Path(__file__).with_name(f"{name}.png")), dpi=120)
