"""tests/consumer in a folder of its own, with this checkout as its package."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from running import ROOT, run_dbt


class Consumer:
    def __init__(self, folder):
        self.folder = shutil.copytree(ROOT / "tests" / "consumer", folder / "pension_fund")
        (self.folder / "packages.yml").write_text(f"packages: [local: '{ROOT}']\n", encoding="utf-8")
        shutil.copy(ROOT / "selectors.yml", self.folder)
        (self.folder / "dbt_packages").mkdir()
        (self.folder / "dbt_packages" / "haito").symlink_to(ROOT)  # what `dbt deps` does

    def start(self, *arguments, **variables):
        """In an interpreter of its own, with its output on a pipe."""
        command = [Path(sys.executable).with_name("dbt"), "--no-use-colors", *arguments]
        return subprocess.Popen(
            command, cwd=self.folder, env=os.environ | variables, stdout=subprocess.PIPE, encoding="utf-8"
        )

    def dbt(self, *arguments, returncode=0, **variables):
        """What it printed."""
        process = run_dbt("--no-use-colors", "--log-level-file", "info", *arguments, cwd=self.folder, env=variables)
        assert process.returncode == returncode, process.stdout[-6000:] + process.stderr
        return process.stdout
