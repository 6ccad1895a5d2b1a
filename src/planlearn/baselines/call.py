"""The process in which a baseline's callable runs: `python -m planlearn.baselines.call FILE`.

FILE holds the call, and is replaced by the answer.
"""

import random
import sys
import time
import traceback
from importlib import import_module
from pathlib import Path

from planlearn.baselines.loading import load_function
from planlearn.baselines.programs import Function
from planlearn.errors import InputError
from planlearn.outcomes import Result
from planlearn.pddl import Domain, format_domain
from planlearn.pickles import load, store


def _answer(baseline: Function, signature: Domain, traces: object, seed: int) -> Result:
    function = load_function(baseline)
    random.seed(seed)
    if "numpy" in sys.modules:
        import_module("numpy.random").seed(seed)
    start = time.process_time()
    found = function(signature, traces, **baseline.options)
    spent = time.process_time() - start
    model = getattr(found, "domain", found)  # what `planlearn.learning.learn` gives
    if not isinstance(model, Domain | str):
        cause = f"it returned {type(found).__name__}, not a Domain or PDDL text"
        return {"outcome": "bad-output", "message": cause}
    text = model if isinstance(model, str) else format_domain(model)
    return {"outcome": "learned", "cpu_time": spent, "model": text}


def main(file: str) -> None:
    call = load(file)
    Path(file).unlink()
    try:
        answer = _answer(*call)
    except InputError as error:
        answer = {"outcome": "refused", "message": error.cause}
    except MemoryError:
        answer = {"outcome": "out-of-memory"}
    except Exception as error:
        traceback.print_exc()
        answer = {"outcome": "crashed", "message": f"{type(error).__name__}: {error}"}
    store(file, answer)


if __name__ == "__main__":
    main(sys.argv[1])
