"""The files under config/papers/ run alone, and gathering them changes none of them."""

from collections import Counter

import pytest

from planlearn.experiments.config.reader import load_config
from planlearn.resources import ROOT

FILES = sorted((ROOT / "config/papers").glob("*.yaml"))
NAMED = ("experiments", "figures", "tables", "claims")


@pytest.fixture(scope="module")
def alone():
    return {file.stem: load_config([file]) for file in FILES}


@pytest.fixture(scope="module")
def gathered():
    return load_config([ROOT / "config/paper.yaml"])


def test_each_file_loads_alone(alone):
    assert set(alone) == {"comparisons", "lamp", "tramp", "laws", "active", "planners"}
    for stem, config in alone.items():
        assert config.figures, stem
        assert config.tables, stem


@pytest.mark.parametrize("part", ["domains", *NAMED])
@pytest.mark.parametrize("stem", [file.stem for file in FILES])
def test_a_file_means_the_same_alone_and_gathered(alone, gathered, stem, part):
    for name, entry in getattr(alone[stem], part).items():
        assert entry == getattr(gathered, part)[name], name


@pytest.mark.parametrize("part", NAMED)
def test_each_name_stands_in_exactly_one_file(alone, gathered, part):
    names = Counter(name for config in alone.values() for name in getattr(config, part))
    assert names == dict.fromkeys(getattr(gathered, part), 1)


def test_the_five_papers_have_at_most_forty_claims(gathered):
    claims = [one for one in gathered.claims.values() if one.role == "claim"]
    assert len({claim.study for claim in claims}) == 5
    assert len(claims) <= 40


@pytest.mark.parametrize("part", NAMED)
def test_the_quick_config_defines_nothing_of_its_own(gathered, part):
    assert list(getattr(load_config(), part)) == list(getattr(gathered, part))
