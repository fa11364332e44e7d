"""
Run the examples of the package, tutorials, README and docs with the given doctest command.

With ``--only PAGE`` before the command, run those of one Markdown page.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]


def as_rst(markdown):
    """The Sage sessions of a Markdown page, on their own line numbers; Sage cannot read .md."""
    lines, inside = [], False
    for line in markdown.splitlines():
        if line.startswith("```"):
            inside = line == "```sage"
            lines.append("::" if inside else "")
        else:
            lines.append(f"    {line}" if inside else "")
    if sum("sage: " in line for line in lines) != len(re.findall("(?m)^sage: ", markdown)):
        sys.exit("a Sage session must be in a ```sage block, or it is not tested")
    return "\n".join([".. linkall", *lines[1:], ""])


if sys.argv[1] == "--only":
    pages, sources, doctester = [Path(sys.argv[2])], [], sys.argv[3:]
else:
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("doctests/*.md")]
    sources, doctester = ["sage_gt"], sys.argv[1:]

with tempfile.TemporaryDirectory() as folder:
    for page in pages:
        Path(folder, f"{page.parent.name}_{page.stem}.rst").write_text(as_rst(page.read_text()))
    command = [*doctester, "-p", "2", *sources, folder]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    sys.exit(subprocess.run(command, cwd=ROOT, env=environment).returncode)
