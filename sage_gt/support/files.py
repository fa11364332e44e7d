"""Writing a file for the user."""

import os
import shutil
from collections.abc import Iterable
from pathlib import Path
from uuid import uuid4

from sage_gt.support.sage_types import Given


def write_text(pieces: Iterable[str], path: Given) -> str | None:
    """The text if ``path`` is ``None``; else the file is replaced once the text is complete."""
    if path is None:
        return "".join(pieces)
    target = Path(path).expanduser().resolve()
    if target.is_dir() or not target.parent.is_dir():
        cause = "it is a folder" if target.is_dir() else f"there is no folder {target.parent}"
        raise ValueError(f"cannot write {path}: {cause}")
    # An interrupt or a full disk must not cost the user an earlier export.
    draft = target.with_name(f".{uuid4().hex}.part")
    try:
        with draft.open("w", encoding="ascii") as file:
            file.writelines(pieces)
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
    return None
