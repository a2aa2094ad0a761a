import pytest

from rrpolicy.files import replacing, write_file
from tests.said import refused


def test_an_interruption_leaves_the_old_file_and_nothing_else(tmp_path):
    write_file(tmp_path / "out", "old")
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "out") as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_private_file_stays_private(tmp_path):
    (path := tmp_path / "out").touch(0o600)
    before = path.stat().st_mode
    write_file(path, "é")
    assert (path.stat().st_mode, path.read_bytes()) == (before, "é".encode())


@pytest.mark.parametrize("name", [".", "absent/out", "in/out", "in", "x" * 5000, "a\0b"])
def test_bad_paths_are_refused(name, tmp_path):
    (tmp_path / "in").write_text("data")
    with (
        refused("file.unwritable"),
        replacing(tmp_path / name, inputs=[tmp_path / "in"]) as stream,
    ):
        stream.write(b"new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["data"]
