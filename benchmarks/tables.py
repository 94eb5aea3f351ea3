"""How the time to read a table grows with its rows, beside splitting it with the csv module."""

import contextlib
import csv
import warnings

from measuring import print_header, print_row, timed

from DimChainWB.core import DimChainError
from DimChainWB.exchange import read_table


def table(rows: int) -> bytes:
    links = (f"part {n},{10 + n % 90},±0.1,{'+-'[n % 2]},{n}" for n in range(rows))
    return "\n".join(["Name,Nominal (mm),Tolerance,Direction,Weight", *links]).encode()


def read_or_refuse(content: bytes) -> str:
    with contextlib.suppress(DimChainError):
        read_table(content)
        return "read"
    return "refused"


def main() -> None:
    warnings.simplefilter("ignore")
    print_header("Rows", "Outcome", "Seconds", "csv module, s")
    for rows in (500, 1000, 2000, 4000, 19_000, 25_000, 400_000):
        outcome, seconds = timed(read_or_refuse, content := table(rows))
        _, plain = timed(list, csv.reader(content.decode().splitlines()))
        print_row(f"{rows:,}", outcome, f"{seconds:.3f}", f"{plain:.3f}")


if __name__ == "__main__":
    main()
