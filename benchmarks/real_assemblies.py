"""The gaps that were sampled from other people's assemblies. Runs inside FreeCAD 1.0 or later."""

import json
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median

import FreeCAD

sys.path.insert(0, str(Path(__file__).parent))

from measuring import print_header, print_row, timed

from DimChainWB import api

MODELS = Path(__file__).resolve().parents[2] / "shared" / "models" / "real"


def main(folder: Path) -> None:
    rows = []
    for name, gaps in json.loads((folder / "gaps.json").read_text()).items():
        doc = FreeCAD.openDocument(str(folder / name))
        doc.recompute()  # the gaps name faces as a recompute numbers them
        seconds, answered, rivals, narrower = [], 0, 0, 0
        for *picks, size in gaps:
            first, second = ((doc.getObject(part), face) for part, face in picks)
            chain = api.make_chain(doc, "Gap", between=(first, second))
            search, taken = timed(api.find_loops, chain)
            seconds.append(taken)
            if search.candidates:
                api.find_links(chain)
                api.edit_chain(chain, position="open")
                answered, rivals = answered + 1, rivals + (len(search.candidates) > 1)
                narrower += api.read(chain).nominal < size - 1e-4
            else:
                assert "is free to leave" in search.message
            api.remove(chain)
        listed, listing = timed(api.find_gaps, doc)
        times = (f"{each:.2f}" for each in (median(seconds), max(seconds)))
        rows.append(
            (
                Path(name).stem,
                len(gaps),
                answered,
                rivals,
                narrower,
                *times,
                len(listed),
                f"{listing:.2f}",
            )
        )
        FreeCAD.closeDocument(doc.Name)
    print("FreeCAD", ".".join(FreeCAD.Version()[:3]))
    print_header(
        "Model",
        "Gaps",
        "Answered",
        "With rivals",
        "Narrower when open",
        "Median, s",
        "Slowest, s",
        "Rows listed",
        "Listing, s",
    )
    for row in rows:
        print_row(*row)


if not MODELS.exists():
    sys.exit("The reference models are not beside the checkout.")
with tempfile.TemporaryDirectory() as scratch:
    main(Path(shutil.copytree(MODELS, Path(scratch, "real"))))
