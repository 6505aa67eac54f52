"""Runs the Windows program under Wine, in a Wine folder of its own.

Usage: run.py TSURIAI_EXE LINUX_TSURIAI [UNITTEST_OPTIONS]
Needs wine, gcc-mingw-w64-x86-64, locales, poppler-utils and fonts-morisawa-bizud-mincho.
"""

import json
import os
import pty
import re
import select
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
JAPANESE_FONT = Path("/usr/share/fonts/truetype/bizud-mincho/BIZUDMincho-Regular.ttf")
TIMEOUT_S = 1800
LONG_FOLDER = "\\".join(["a folder with a long name " + "x" * 34] * 5)
# Every Windows 10 has these, and those whose names begin with api-ms-win.
SYSTEM_LIBRARIES = """advapi32 bcryptprimitives combase kernel32 msvcrt ntdll oleaut32 pdh powrprof psapi rpcrt4 shell32
userenv ws2_32"""

SCRATCH = tempfile.TemporaryDirectory()
TOOLS = Path(SCRATCH.name, "tools")
PREFIX = Path(SCRATCH.name, "wine")
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if not name.startswith(("LC_", "LANG", "DISPLAY"))},
    "LANG": "C.UTF-8",
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all",
    # Wine would otherwise offer to download Mono and Gecko, and add menus to the desktop.
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
}


def setUpModule() -> None:
    compiler = ["x86_64-w64-mingw32-gcc", "-o"]
    subprocess.run([*compiler, TOOLS / "bcryptprimitives.dll", "-shared", HERE / "process_prng.c"], check=True)
    subprocess.run([*compiler, TOOLS / "hold_open.exe", HERE / "hold_open.c"], check=True)
    PREFIX.mkdir()
    # A server that stays saves each command Wine's start, and keeps Wine's services off the commands' pipes.
    subprocess.run(["wineserver", "--persistent"], env=ENVIRONMENT, check=True)
    unittest.addModuleCleanup(subprocess.run, ["wineserver", "--kill"], env=ENVIRONMENT)
    subprocess.run(["wine", "wineboot", "--init"], env=ENVIRONMENT, stderr=subprocess.DEVNULL, check=True)
    subprocess.run(["wine", "winecfg", "-v", "win10"], env=ENVIRONMENT, check=True)


class UnderWine(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=PREFIX / "drive_c"))

    def execute(self, command: list[str | Path], status: int = 0) -> str:
        """Runs in the test's folder, checks the exit status, and returns all that was printed."""
        ran = subprocess.run(
            command,
            cwd=self.folder,
            env=ENVIRONMENT,
            input="",
            capture_output=True,
            encoding="utf-8",
            timeout=TIMEOUT_S,
            check=False,
        )
        self.assertEqual(ran.returncode, status, f"{command}\n{ran.stdout}{ran.stderr}")
        return ran.stdout + ran.stderr

    def windows(self, *arguments: str, status: int = 0) -> str:
        return self.execute(["wine", TOOLS / "tsuriai.exe", *arguments], status)

    def linux(self, *arguments: str, status: int = 0) -> str:
        return self.execute([TOOLS / "tsuriai", *arguments], status)

    @contextmanager
    def held_open(self, file: str) -> Iterator[None]:
        command: list[str | Path] = ["wine", TOOLS / "hold_open.exe", file]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, cwd=self.folder, env=ENVIRONMENT, stdin=pipe, stdout=pipe) as holder:
            self.assertEqual(holder.stdout and holder.stdout.readline().strip(), b"held")
            yield

    def copy_cases(self, target: Path) -> None:
        """All of them, since some name the files of others."""
        shutil.copytree(ROOT / "cases", target, ignore=shutil.ignore_patterns("out"), dirs_exist_ok=True)

    def assert_case_agrees_with_linux(self, case: str, status: int = 0) -> None:
        self.copy_cases(self.folder)
        self.linux("check", case, "--no-pdf", "--out", "linux", status=status)
        self.windows("verify", case, r"linux\result.json")
        self.windows("check", case, "--no-pdf", "--out", "windows", status=status)
        self.linux("verify", case, "windows/result.json")

    def assert_project_runs_in(self, folder: str) -> None:
        self.windows("init", folder)
        # The second run replaces the files of the first.
        self.windows("check", folder, "--no-pdf")
        self.windows("check", folder)
        self.windows("verify", folder, rf"{folder}\out\result.json")
        report = self.folder / folder.replace("\\", "/") / "out/report.pdf"
        self.assertEqual(report.read_bytes()[:5], b"%PDF-")

    def test_case_after_earthquake(self) -> None:
        self.assert_case_agrees_with_linux("after-earthquake")

    def test_case_damped(self) -> None:
        self.assert_case_agrees_with_linux("damped")

    def test_case_details(self) -> None:
        self.assert_case_agrees_with_linux("details")

    def test_case_frame(self) -> None:
        self.assert_case_agrees_with_linux("frame")

    def test_case_one_story(self) -> None:
        self.assert_case_agrees_with_linux("one-story")

    def test_case_nine_story(self) -> None:
        self.assert_case_agrees_with_linux("nine-story")

    def test_case_responses(self) -> None:
        self.assert_case_agrees_with_linux("responses")

    def test_case_starter(self) -> None:
        self.assert_case_agrees_with_linux("starter")

    def test_a_path_with_japanese_and_spaces(self) -> None:
        self.assert_project_runs_in("構造 計算\\新しい　建物 (第2案)")

    def test_a_quoted_path_that_ends_in_a_backslash(self) -> None:
        self.windows("init", "新しい 建物")
        # What is left of "新しい 建物\" --no-pdf once Windows has split the command line.
        self.assertNotIn("report.pdf", self.windows("check", '新しい 建物" --no-pdf'))

    def test_a_path_of_over_260_characters(self) -> None:
        self.assert_project_runs_in(LONG_FOLDER)

    def test_every_other_output_in_a_long_path(self) -> None:
        folder = self.folder / LONG_FOLDER.replace("\\", "/")
        self.windows("init", LONG_FOLDER)
        self.windows("sweep", LONG_FOLDER, "--no-pdf", "--keep-source")
        self.windows("wave", "--ground-type", "第2種", "--out", rf"{LONG_FOLDER}\wave.csv")
        self.windows("spectrum", rf"{LONG_FOLDER}\w*.csv", "--periods", "1,2", "--plot", rf"{LONG_FOLDER}\a.svg")
        self.copy_cases(folder)
        self.windows("check", rf"{LONG_FOLDER}\frame", "--no-pdf", "--xlsx", "--histories", "--pushovers")
        outputs = ["out/sweep.parquet", "out/sweep.xlsx", "out/sweep-source/report.typ", "a.svg"]
        outputs += [f"frame/out/{name}" for name in ("result.xlsx", "frame-histories/beams.csv", "pushovers")]
        self.assertEqual([name for name in outputs if not (folder / name).exists()], [])

    def test_the_program_needs_only_the_libraries_of_windows(self) -> None:
        headers = self.execute(["x86_64-w64-mingw32-objdump", "--private-headers", TOOLS / "tsuriai.exe"])
        needed = {name.lower() for name in re.findall(r"DLL Name: (\S+)\.dll", headers, re.IGNORECASE)}
        self.assertIn("kernel32", needed)
        self.assertLessEqual(
            {name for name in needed if not name.startswith("api-ms-win")}, {*SYSTEM_LIBRARIES.split()}
        )

    def test_the_deepest_input_does_not_overflow_the_stack(self) -> None:
        self.windows("init", ".")
        (self.folder / "house").mkdir()
        endless = {
            "the template fails": "{% macro again() %}{{ again() }}{% endmacro %}{{ again() }}",
            "Typst made no PDF (exit code: 2)": "#let again() = again()\n#again()",
        }
        for cause, template in endless.items():
            (self.folder / "house/report.typ.j2").write_text(template, encoding="utf-8")
            self.assertIn(cause, self.windows("check", ".", "--templates", "house", status=2))
        (self.folder / "project.yaml").write_text("title: " + "[" * 200 + "]" * 200, encoding="utf-8")
        self.assertIn("nesting", self.windows("check", ".", status=2))

    def test_the_language_is_that_of_the_windows_user(self) -> None:
        # Wine takes the user's language from LANG. Windows has no such variable, so cmd removes it again.
        shutil.copy(TOOLS / "bcryptprimitives.dll", self.folder)
        (self.folder / "tsuriai.exe").symlink_to(TOOLS / "tsuriai.exe")
        for locale, word in (("ja_JP", "エラー:"), ("de_DE", "error:")):
            self.execute(["localedef", "--inputfile", locale, "--charmap", "UTF-8", self.folder / f"{locale}.UTF-8"])
            user = ["env", f"LOCPATH={self.folder}", f"LANG={locale}.UTF-8"]
            self.assertIn(word, self.execute([*user, "wine", "cmd", "/c", "set LANG=& tsuriai check none"], status=2))

    def test_a_dropped_project_opens_its_report_and_keeps_the_window(self) -> None:
        opened = PREFIX / "drive_c/opened.pdf"
        viewer = {r"HKCR\.pdf": "viewer", r"HKCR\viewer\shell\open\command": r'cmd /c copy "%1" C:\opened.pdf'}
        for key, value in viewer.items():
            self.execute(["wine", "reg", "add", key, "/ve", "/d", value, "/f"])
        self.windows("init", "新しい 建物")
        # In a terminal, Wine gives the program a console of its own, as the file manager does.
        terminal, console = pty.openpty()
        command: list[str | Path] = ["wine", TOOLS / "tsuriai.exe", rf"C:\{self.folder.name}\新しい 建物\project.yaml"]
        with subprocess.Popen(command, env=ENVIRONMENT, stdin=console, stdout=console, stderr=console) as program:
            self.addCleanup(program.kill)
            shown, deadline = b"", time.monotonic() + TIMEOUT_S
            while not (b"Enter" in shown and opened.exists()) and program.poll() is None:
                self.assertLess(time.monotonic(), deadline, shown)
                if select.select([terminal], [], [], 1)[0]:
                    shown += os.read(terminal, 65536)
            self.assertIsNone(program.poll(), shown)
            os.write(terminal, b"\r")
        self.assertEqual(program.returncode, 0)
        self.assertEqual(opened.read_bytes(), (self.folder / "新しい 建物/out/report.pdf").read_bytes())

    def test_wildcards_are_expanded(self) -> None:
        (self.folder / "地震 波").mkdir()
        for name in ("a.at2", "B.AT2", "other.txt"):
            shutil.copy(ROOT / "tests/fixtures/records/peer.at2", self.folder / "地震 波" / name)
        self.windows("spectrum", r"地震 波\*.at2", "--periods", "1", "--out", "spectra.json")
        self.assertEqual(len(json.loads((self.folder / "spectra.json").read_text(encoding="utf-8"))), 2)

    def test_an_output_that_is_held_open_is_named_and_nothing_is_lost(self) -> None:
        def outputs() -> dict[str, bytes]:
            return {file.name: file.read_bytes() for file in (self.folder / "out").iterdir()}

        self.windows("init", ".")
        self.windows("sweep", ".", "--no-pdf")
        before, project = outputs(), self.folder / "project.yaml"
        project.write_text(project.read_text(encoding="utf-8").replace("n2: 2.3", "n2: 3"), encoding="utf-8")
        with self.held_open(r"out\sweep.xlsx"):
            self.assertIn("sweep.xlsx", self.windows("sweep", ".", "--no-pdf", status=2))
        self.assertEqual(outputs(), before)
        self.windows("sweep", ".", "--no-pdf")
        self.assertNotEqual(outputs()["sweep.csv"], before["sweep.csv"])

    def test_the_report_uses_a_japanese_font_of_the_system(self) -> None:
        installed = Path(shutil.copy(JAPANESE_FONT, PREFIX / "drive_c/windows/Fonts"))
        self.addCleanup(installed.unlink)
        self.windows("init", ".")
        self.windows("check", ".")
        self.assertIn("BIZUDMincho", self.execute(["pdffonts", "out/report.pdf"]))
        self.assertIn("計算書", self.execute(["pdftotext", "out/report.pdf", "-"]))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    with SCRATCH:
        TOOLS.mkdir()
        shutil.copy(sys.argv[1], TOOLS / "tsuriai.exe")
        shutil.copy(sys.argv[2], TOOLS / "tsuriai")
        unittest.main(argv=[sys.argv[0], *sys.argv[3:]], verbosity=2)
