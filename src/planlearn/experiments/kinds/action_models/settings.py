"""An entry of a config's `experiments`, checked and with every default filled in."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from planlearn.analysis.columns import Value

# A method's key that is no setting of its learner: the stage `learn` turns it into one.
CONTROL = "similarity_control"


class Source(NamedTuple):
    """A domain to transfer from."""

    name: str  # in tables
    digest: str  # of its PDDL


class Documents(NamedTuple):
    """What names are compared through."""

    place: str  # `dictionary`, a folder, or the address of a wiki
    fingerprint: str


class GeneratedProblems(NamedTuple):
    """A slice of a generator's series. Test problems follow the training ones, so all differ."""

    generator: str
    seed: int
    size: Mapping[str, int | Sequence[int]]
    start: int
    stop: int


class Method(NamedTuple):
    learner: str  # for a baseline, its own name
    defaults: Mapping[str, Value | None]  # of every setting that it reads
    fixed: Mapping[str, Value | None]  # whatever the experiment sweeps


class ModelExperiment(NamedTuple):
    domains: Mapping[str, int | None]  # with the number of generated problems
    files: Mapping[str, str]  # of the domains
    methods: Mapping[str, Method]
    axes: Mapping[str, tuple[Value | None, ...]]  # for `traces`, None is all
    masking: Mapping[str, Value]  # the columns on masking, with their defaults
    seeds: int
    behaviour: str
    models: bool  # whether they are written out
    # By the value of `sources`, the target domain and the seed
    sources: Mapping[str, Mapping[str, Sequence[Sequence[Source]]]] = {}
    texts: Mapping[str, Documents] = {}  # by the label that stands for them in `axes` and tables
    text_labels: Mapping[str, str] = {}  # by what the config calls the documents
    sample: tuple[int, ...] | None = None  # the positions of the only runs to do

    @property
    def traced_domains(self) -> list[str]:
        return list(self.domains)

    @property
    def user_files(self) -> list[str]:
        return list(self.files.values())

    @property
    def swept(self) -> list[str]:
        return [axis for axis, values in self.axes.items() if len(values) > 1]

    def trace_count(self, domain: str, asked: Value | None) -> int | None:
        """No more than the domain has problems. None is all that there are."""
        counts = [int(count) for count in (asked, self.domains[domain]) if count]
        return min(counts, default=None)
