import re
from pathlib import Path

import pytest

from DimChainWB.exchange import read_step_tolerances


@pytest.fixture
def plate():
    return Path(__file__).with_name("plate.stp").read_text()


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "part.stp"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_step_tolerances(path)

    return read


@pytest.fixture
def plate_with(plate, read):
    """Reads the plate with these records, each in place of the one that has its number."""

    def plate_with(*records):
        numbers = {record.split("=")[0] for record in records}
        text = re.sub(r"(#\d+)=[^;]*;", lambda old: old[0] * (old[1] not in numbers), plate)
        added = "".join(f"{record};\n" for record in records)
        return read(text.replace("ENDSEC;\nEND", f"{added}ENDSEC;\nEND"))

    return plate_with
