"""Prints the licences and notices of everything that is linked into the program for one target.

Usage: licences.py TARGET
"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

# NOTICE covers the fonts and data that some crates embed.
LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
SOURCE_SUFFIXES = {".rs", ".py", ".sh", ".toml", ".json", ".yml", ".yaml"}
MINGW_COPYRIGHT = Path("/usr/share/doc/mingw-w64-common/copyright")
RULE = "=" * 100


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], encoding="utf-8")


def linked_crates(target: str) -> list[Any]:
    # `cargo metadata` alone would also list the crates of features that are off.
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]
    return [crate for crate in packages if crate["source"] and (crate["name"], f"v{crate['version']}") in linked]


def licence_texts(crate: Any) -> set[str]:
    folder = Path(crate["manifest_path"]).parent
    # Folders below the top hold the licences of bundled C libraries.
    named = (path for path in folder.rglob("*") if any(map(LICENCE_FILE.match, path.relative_to(folder).parts)))
    files = (path for path in named if path.is_file() and path.suffix not in SOURCE_SUFFIXES)
    return {file.read_text(encoding="utf-8", errors="replace").strip() for file in files}


def main(target: str) -> None:
    print("tsuriai contains the Rust standard library (MIT OR Apache-2.0, by the Rust Project Developers) and the")
    print("crates below. The licence files that they ship follow the list; a crate that ships none is listed with")
    print("its authors, and the standard text of its licence applies.\n")
    owners: dict[str, list[str]] = defaultdict(list)
    for crate in linked_crates(target):
        name, texts = f"{crate['name']} {crate['version']}", licence_texts(crate)
        if not texts and not crate["license"]:
            sys.exit(f"error: {name} states no licence, so it cannot be shipped")
        authors = "" if texts else f"; by {', '.join(crate['authors']) or 'its contributors'}"
        source = f"; source: {crate['repository']}" if crate["repository"] else ""
        print(f"{name}: {crate['license'] or 'see its text'}{authors}{source}")
        for text in sorted(texts):
            owners[text].append(name)
    if target.endswith("windows-gnu"):
        owners[MINGW_COPYRIGHT.read_text(encoding="utf-8")].append("The MinGW-w64 runtime")
    for text, names in owners.items():
        print(f"\n{RULE}\n{', '.join(names)}\n{RULE}\n\n{text}")


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
