"""Time and memory to read a STEP file's tolerances, at 2 MB and at ten times that."""

import re
import tempfile
import time
import tracemalloc
from pathlib import Path

from measuring import print_header, print_row

from DimChainWB.exchange import read_step_tolerances

CHECKOUT = Path(__file__).resolve().parents[1]
SHARED = CHECKOUT.parent / "shared" / "pmi"
PLATE = CHECKOUT / "tests" / "exchange" / "step" / "plate.stp"
MOST_SECONDS_PER_MB = 0.3 / 2


def repeated(text: str, copies: int) -> str:
    """The same entities so many times over, each copy with numbers of its own."""
    start, end = text.index("DATA;") + len("DATA;"), text.rindex("ENDSEC;")
    pieces = re.split(r"#(\d+)", text[start:end])
    numbers = [int(number) for number in pieces[1::2]]
    data = []
    for offset in range(0, copies * max(numbers), max(numbers)):
        pieces[1::2] = [f"#{number + offset}" for number in numbers]
        data += pieces
    return text[:start] + "".join(data) + text[end:]


def generated() -> str:
    """2 MB: 40 toleranced plates, among points that stand in for the rest of their geometry."""
    points = (f"#{n}=CARTESIAN_POINT('',({n / 7:.9f},-2.5,1.E-3));\n" for n in range(200, 1000))
    return repeated(PLATE.read_text().replace("ENDSEC;\nEND", f"{''.join(points)}ENDSEC;\nEND"), 40)


def measure(name: str, path: Path) -> None:
    times = []
    for _ in range(3):
        started = time.process_time()
        found = read_step_tolerances(path)
        times.append(time.process_time() - started)
    tracemalloc.start()
    read_step_tolerances(path)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    size, items = path.stat().st_size / 1e6, len(found.frames + found.sizes + found.datums)
    verdict = "met" if min(times) <= MOST_SECONDS_PER_MB * size else "MISSED"
    print_row(name, f"{size:.1f}", items, f"{min(times):.2f}", f"{peak:.0f}", verdict)


def main() -> None:
    sources = {
        f"NIST {path.name[5:11].upper().replace('_', '-')}": path.read_text("latin-1")
        for path in sorted(SHARED.glob("nist_ftc_*.stp"))
    }
    sources["Generated"] = generated()
    print_header("File", "MB", "Items read", "CPU, s", "Peak memory, MB", "0.3 s per 2 MB")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.stp")
        for name, text in sources.items():
            for copies in (1, 10):
                path.write_text(repeated(text, copies), "latin-1")
                measure(name if copies == 1 else f"{name}, ten times over", path)
        path.write_text(repeated(PLATE.read_text(), 440))
        measure("Nothing but tolerances", path)


if __name__ == "__main__":
    main()
