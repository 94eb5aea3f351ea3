"""The same gaps as `real_assemblies`, switched to 3D. Runs inside FreeCAD 1.0 or later."""

import json
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path
from statistics import median

import FreeCAD

from DimChainWB.document import DocumentObject

sys.path.insert(0, str(Path(__file__).parent))

from measuring import print_header, print_row, timed

from DimChainWB import api

MODELS = Path(__file__).resolve().parents[2] / "shared" / "models" / "real"
OUTCOMES = "As wide", "Wider", "Narrower", "Free motion", "Refused"


def outcome(chain: DocumentObject) -> tuple[str, str]:
    """Against the same chain along one direction, and the reason where it needs one."""
    along = api.verify(chain)
    try:
        api.edit_chain(chain, spatial=True)
        check = api.verify(chain)
    except api.DimChainError as error:
        return "Free motion" if "is free to" in str(error) else "Refused", str(error)
    if check.width < along.width - 1e-4:
        return "Narrower", f"{check.width:.4f} < {along.width:.4f}: {' '.join(check.warnings)}"
    return "Wider" if check.width > along.width + 1e-4 else "As wide", ""


def main(folder: Path) -> None:
    rows = []
    for name, gaps in json.loads((folder / "gaps.json").read_text()).items():
        doc = FreeCAD.openDocument(str(folder / name))
        doc.recompute()  # the gaps name faces as a recompute numbers them
        seconds, counts = [], Counter[str]()
        for number, (*picks, _) in enumerate(gaps):
            first, second = ((doc.getObject(part), face) for part, face in picks)
            chain = api.make_chain(doc, "Gap", between=(first, second))
            if api.find_loops(chain).candidates:
                api.find_links(chain, upper=0.05, lower=-0.05)
                (kind, reason), taken = timed(outcome, chain)
                seconds.append(taken)
                counts[kind] += 1
                if reason:
                    print(f"{Path(name).stem} {number}: {reason}", flush=True)
            api.remove(chain)
        times = (f"{each:.2f}" for each in (median(seconds), max(seconds)))
        rows.append((Path(name).stem, len(seconds), *(counts[kind] for kind in OUTCOMES), *times))
        FreeCAD.closeDocument(doc.Name)
    print("FreeCAD", ".".join(FreeCAD.Version()[:3]))
    print_header("Model", "Gaps", *OUTCOMES, "Median, s", "Slowest, s")
    for row in rows:
        print_row(*row)


if not MODELS.exists():
    sys.exit("The reference models are not beside the checkout.")
with tempfile.TemporaryDirectory() as scratch:
    main(Path(shutil.copytree(MODELS, Path(scratch, "real"))))
