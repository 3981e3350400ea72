import io

import pytest

from bces import DataError
from bces.tables import read_table


@pytest.fixture(scope="session")
def read():
    """read_table on text or bytes."""

    def read(content, **options):
        data = content.encode() if isinstance(content, str) else content
        return read_table(io.BytesIO(data), **options)

    return read


@pytest.fixture(scope="session")
def refusal(read):
    """The message with which the content is refused, which must be one line."""

    def refusal(content, **options):
        with pytest.raises(DataError) as caught:
            read(content, **options)
        message = str(caught.value)
        assert message.isprintable()
        return message

    return refusal
