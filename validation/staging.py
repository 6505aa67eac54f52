"""Copies the examples to a scratch folder, together with the outside files that they name.

An example names another's file as ../../outside/PATH, which stands for PATH in the folder TSURIAI_DATA.
"""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OUTSIDE_FILE = re.compile(r"\.\./\.\./outside/([\w./+-]+)")


class Skipped(Exception):
    """The example needs other people's files, and TSURIAI_DATA is not set."""


@contextmanager
def staged_repository() -> Iterator[Path]:
    """Yields a folder that holds copies of cases/ and validation/."""
    with tempfile.TemporaryDirectory() as scratch:
        for folder in ("cases", "validation"):
            shutil.copytree(ROOT / folder, Path(scratch, folder), ignore=shutil.ignore_patterns("out", "outside"))
        yield Path(scratch)


def bring_outside_files(stage: Path, text: str) -> None:
    """Copies the outside files that `text` names. With TSURIAI_DATA set, a missing file is an error."""
    names = sorted(set(OUTSIDE_FILE.findall(text)))
    data = os.environ.get("TSURIAI_DATA")
    if names and not data:
        more = f" and {len(names) - 1} more" if len(names) > 1 else ""
        raise Skipped(f"needs {names[0]}{more} in TSURIAI_DATA")
    for name in names:
        copy = stage / "validation/outside" / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(Path(data or "", name), copy)
