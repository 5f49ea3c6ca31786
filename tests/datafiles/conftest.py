import pytest

from fishxl.datafiles import Refusal
from tests.datafiles.reading import read_files


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Read text or bytes as a file called data.csv, whatever they hold. " / " also ends a line."""
    path = tmp_path_factory.mktemp("datafiles") / "data.csv"

    def read(content, subject="stock", options=""):
        path.write_bytes(content.replace(" / ", "\n").encode() if isinstance(content, str) else content)
        return read_files([path], subject, options)

    return read


@pytest.fixture(scope="session")
def refusal(read):
    """The message that refuses some content. It is always one line, and names the file."""

    def refusal(*arguments):
        with pytest.raises(Refusal) as caught:
            read(*arguments)
        message = str(caught.value)
        assert "data.csv" in message and message.isprintable()
        assert "--" not in caught.value.remark.text
        return message.split("data.csv", 1)[1]

    return refusal
