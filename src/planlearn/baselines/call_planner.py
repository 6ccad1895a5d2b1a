"""The process in which a planner's callable runs. Its start-up counts, so it imports little.

Its arguments are the baseline as JSON, the domain, the problem, and the file for the plan.
"""

import json
import sys
from pathlib import Path

from planlearn.baselines.loading import load_function
from planlearn.baselines.programs import Function
from planlearn.files import write_whole


def main(entry: str, domain: str, problem: str, output: str) -> None:
    baseline = Function(*json.loads(entry))
    planner = load_function(baseline)
    plan = planner(Path(domain), Path(problem), **baseline.options)
    if plan is not None:
        write_whole(output, plan if isinstance(plan, str) else "".join(f"{s}\n" for s in plan))


if __name__ == "__main__":
    main(*sys.argv[1:])
