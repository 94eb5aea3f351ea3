"""The paper's task: fill the gearbox's 250 µm with its 24 letters, by the GA alone."""

from statistics import median

from measuring import print_header, print_row, timed
from problems import PAPER_LETTERS, TABLE_3_LOWEST_GRADES, gearbox

from DimChainWB.core import allocate

CASES = (
    ("Worst case", "worst_case", (6,) * 10),
    ("Statistical", "statistical", (6,) * 10),
    ("Statistical, table 3's lowest grades", "statistical", TABLE_3_LOWEST_GRADES),
)

print_header("Method", "Seeds that hold", "Least used, µm", "Median, s", "Slowest, s")
for title, method, grades in CASES:
    chain = gearbox(method, letters=PAPER_LETTERS, lowest_grades=grades, compensator=False)
    runs = [timed(allocate, chain, "fill", "ga", seed) for seed in range(100)]
    good = [
        result
        for result, _ in runs
        if result.ok
        and all(link.fit for link in result.links.values())
        and result.links["A1"].fit == result.links["A5"].fit
    ]
    seconds = [each for _, each in runs]
    least = min(result.checks["AD"].width for result in good) * 1000
    print_row(title, len(good), f"{least:.2f}", f"{median(seconds):.3f}", f"{max(seconds):.3f}")
