from pathlib import Path

import pytest
from click.testing import CliRunner

from beamsym.cli import main


@pytest.fixture
def run():
    """The command line, in this process."""
    return lambda *arguments: CliRunner().invoke(main, [str(argument) for argument in arguments])


@pytest.fixture
def problem_file(tmp_path):
    def write(text, name="beam.toml"):
        path = Path(tmp_path, name)
        path.write_text(text, encoding="utf-8")
        return path

    return write
