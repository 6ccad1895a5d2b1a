import json
import re
import threading
import time
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

from planlearn.errors import InputError, InputWarning
from planlearn.experiments.config.reader import load_config
from planlearn.experiments.jobs.action_models import Inputs
from planlearn.experiments.jobs.graph import Graph
from planlearn.experiments.jobs.limits import JobLimits
from planlearn.experiments.stages.action_models.learn import learn_batch
from planlearn.experiments.stages.action_models.mask import mask_batch
from planlearn.experiments.stages.action_models.search_wiki import search_wiki
from planlearn.generation import domain_file, generate_problems
from planlearn.learning.transfer.text import cache as caching
from planlearn.learning.transfer.text import describe, dictionary, fingerprint, similarities
from planlearn.learning.transfer.text import wiki as client
from planlearn.learning.transfer.text.index import Index, build_index
from planlearn.learning.transfer.text.similarity import LEAST, collect
from planlearn.learning.transfer.text.sources import cache_of, source_named
from planlearn.learning.transfer.text.words import words_in
from planlearn.pddl import read_domain
from planlearn.pickles import store
from planlearn.planning import solve
from planlearn.traces import record_trace

PAGES = {
    "Truck": "load a truck with crates",
    "Lorry & van": "a driver may load or board a truck",
    "Bus": "board a bus or a truck",
    "Sink": "wash a dish",
    **{f"Rock {letter}": f"rock sample x{letter}" for letter in "abcdefghijklmnopqrstuvwxyz"},
}
WILDCARDS = ("domain", "learner", "batch")
TARGETS = [("loadtruck", "truck")]
SOURCES = [("board", "truck"), ("wash", "dish"), ("zebra", "striped")]


class Handler(BaseHTTPRequestHandler):
    """A small MediaWiki. It first works off `server.faults`, where None is no fault.

    As on a real one, a page is found only if it holds every word of the search.
    """

    def do_GET(self):
        asked = dict(parse_qsl(urlsplit(self.path).query))
        self.server.asked.append(asked)
        self.server.agent = self.headers["User-Agent"]
        fault = self.server.faults.pop(0) if self.server.faults else None
        if fault == "stall":
            self.server.over.wait(10)
        if fault in ("stall", "drop"):
            return
        status, headers, body = fault or (200, {}, self.answer(asked))
        data = (body if isinstance(body, str) else json.dumps(body)).encode()
        self.send_response(status)
        for name, value in {"Content-Length": len(data), **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(data)

    def answer(self, asked):
        if asked.get("list") == "search":
            words, start = set(asked["srsearch"].split()), int(asked.get("sroffset", 0))
            hits = [{"title": t} for t, text in PAGES.items() if words <= set(text.split())]
            hits = hits if self.server.is_indexed else []
            more = {"continue": {"sroffset": start + 7, "continue": "-||"}}
            return {"query": {"search": hits[start:][:7]}, **(more if hits[start + 7 :] else {})}
        title = asked.get("page") or asked["titles"]
        if asked["action"] == "parse":
            if title in self.server.gone:
                return {"error": {"code": "missingtitle"}}
            return {"parse": {"text": {"*": f"<style>p {{top: 0}}</style><p>{PAGES[title]}</p>"}}}
        page = {"extract": PAGES[title]} if self.server.has_extracts else {}
        return {"query": {"pages": {"1": {"missing": ""} if title in self.server.gone else page}}}

    def log_message(self, *_):
        pass


@pytest.fixture
def wiki(cache, monkeypatch):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.asked, server.faults, server.waits, server.gone = [], [], [], []
    server.has_extracts, server.is_indexed, server.over = True, True, threading.Event()
    server.day = "2001-01-01"
    server.address = f"http://127.0.0.1:{server.server_port}/w/api.php"
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("PLANLEARN_CONTACT", "me@example.org")
    monkeypatch.setattr(caching, "today", lambda: server.day)
    monkeypatch.setattr(client, "sleep", server.waits.append)
    monkeypatch.setattr(dictionary, "entries", PAGES.items)  # the real one takes seconds to index
    threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
    yield server
    server.over.set()
    server.shutdown()
    server.server_close()


def compare(wiki):
    return similarities(TARGETS, SOURCES, wiki.address)


def documents(wiki, *words):
    source = source_named(wiki.address)
    return list(collect([words], source, cache_of(source), print)[words].documents.values())


def test_a_wiki_is_searched_once(wiki):
    table = compare(wiki)
    assert table[0, 0] > table[0, 1] > table[0, 2] == LEAST
    assert "load truck" in [asked.get("srsearch") for asked in wiki.asked]
    pages = sorted(asked["titles"] for asked in wiki.asked if "titles" in asked)
    assert pages == ["Bus", "Lorry & van", "Sink", "Truck"]
    wiki.asked.clear()
    assert np.array_equal(compare(wiki), table)
    assert similarities(SOURCES, TARGETS, wiki.address) == pytest.approx(table.T)
    assert not wiki.asked


def searches(wiki):
    return [asked["srsearch"] for asked in wiki.asked if "srsearch" in asked]


@pytest.mark.parametrize(
    "query", [("dish", "truck"), ("dish", "with"), ("crates", "driver", "zebra"), ("or", "with")]
)
def test_a_wiki_finds_what_the_local_index_finds(wiki, query):
    local = Index(build_index(("", text) for text in PAGES.values())).search(query, 20)
    expected = sorted(sorted(set(words_in(text))) for text in local)
    assert sorted(map(sorted, documents(wiki, *query))) == expected != []


def test_pages_with_more_of_the_words_come_first_and_words_take_turns(wiki):
    assert "crates" in documents(wiki, "board", "truck")[2]
    assert "driver" in documents(wiki, "board", "load", "rock")[0]
    found = documents(wiki, "rock", "truck")
    assert len(found) == 20 and sum("truck" in bag for bag in found[:6]) == 3
    assert searches(wiki).count("truck") == 1


def test_single_words_are_searched_only_to_fill_places(wiki):
    assert len(documents(wiki, "rock", "sample")) == 20
    assert set(searches(wiki)) == {"rock sample"}


def test_empty_answers_are_asked_for_again_on_a_later_day(wiki):
    wiki.is_indexed = False
    assert (compare(wiki) == LEAST).all()
    wiki.is_indexed, wiki.day, before = True, "2001-01-02", fingerprint(wiki.address)
    assert (table := compare(wiki))[0, 0] > LEAST
    wiki.asked.clear()
    assert documents(wiki, "zebra") == [] and not wiki.asked
    wiki.day = "2001-01-03"
    assert np.array_equal(compare(wiki), table)
    assert [asked["srsearch"] for asked in wiki.asked] == ["striped zebra", "striped", "zebra"]
    assert fingerprint(wiki.address) == before  # a study's results stay valid


def test_a_page_that_was_gone_may_come_back(wiki):
    wiki.gone = ["Sink"]
    assert documents(wiki, "dish") == []
    wiki.gone, wiki.day = [], "2001-01-02"
    assert documents(wiki, "dish") == [{"wash": 1, "dish": 1}]


def test_a_filled_cache_serves_a_later_day_without_the_wiki(wiki):
    table = compare(wiki)
    wiki.day, wiki.faults = "2001-01-02", ["drop"] * 9
    with pytest.warns(InputWarning, match="the connection failed; the searches that found nothing"):
        assert np.array_equal(compare(wiki), table)
    assert len(wiki.faults) == 8 and not wiki.waits


@pytest.mark.parametrize(
    ("contact", "sent"),
    [
        ("me@example.org", "me@example.org"),
        (
            " https://example.org/User:Żółw;\r\n me ",
            "https://example.org/User:%C5%BB%C3%B3%C5%82w; me",
        ),
    ],
)
def test_requests_name_the_users_contact(wiki, monkeypatch, recwarn, contact, sent):
    monkeypatch.setenv("PLANLEARN_CONTACT", contact)
    documents(wiki, "dish")
    assert re.fullmatch(r"planlearn/\S+ \((.*)\) python-requests/\S+", wiki.agent)[1] == sent
    assert InputWarning not in [warning.category for warning in recwarn]


def test_a_contact_is_asked_for_only_if_there_is_none(wiki, monkeypatch):
    wiki.faults = [(403, {}, ""), None, (403, {}, "")]
    with pytest.raises(InputError, match=r"403 Forbidden$"):
        documents(wiki, "dish")
    monkeypatch.delenv("PLANLEARN_CONTACT")
    with (
        pytest.warns(InputWarning, match="set PLANLEARN_CONTACT") as warned,
        pytest.raises(InputError, match=r"403.*set PLANLEARN_CONTACT"),
    ):
        documents(wiki, "dish")
    assert sum(warning.category is InputWarning for warning in warned) == 1


def test_search_continues_to_twenty_pages(wiki):
    assert len(documents(wiki, "rock")) == 20
    assert [asked.get("sroffset") for asked in wiki.asked if "list" in asked] == [None, "7", "14"]


def test_endless_continuation_ends(wiki):
    wiki.faults = [(200, {}, {"query": {"search": []}, "continue": {"n": n}}) for n in range(99)]
    assert documents(wiki, "rock") == []
    assert len(wiki.asked) == 40


@pytest.mark.parametrize("has_extracts", [True, False])
def test_pages_come_with_or_without_extracts_and_may_be_gone(wiki, has_extracts):
    wiki.has_extracts, wiki.gone = has_extracts, ["Lorry & van"]
    assert [" ".join(bag) for bag in documents(wiki, "truck")] == [
        "load truck with crates",
        "board bus or truck",
    ]
    assert sum("titles" in asked for asked in wiki.asked) == (3 if has_extracts else 1)


@pytest.mark.parametrize(
    ("faults", "waits"),
    [
        ([(503, {}, "")] * 3, [1, 2, 4]),
        ([(429, {"Retry-After": 17}, "")], [17]),
        ([(429, {"Retry-After": "soon"}, "")], [1]),
        ([(200, {"Retry-After": 5}, {"error": {"code": "maxlag"}})], [5]),
        ([(200, {}, {"error": {"code": "cirrussearch-backend-error"}})] * 2, [1, 2]),
        ([None, (200, {}, {"error": {"code": "internal_api_error_DBQueryError"}})], [1]),
        (["drop", None, "drop"], [1, 1]),
        ([(200, {"Content-Length": 99}, "{")], [1]),
    ],
)
def test_passing_faults_are_waited_out(wiki, faults, waits):
    wiki.faults = list(faults)
    assert documents(wiki, "dish") == [{"wash": 1, "dish": 1}]
    assert wiki.waits == waits


def test_retry_after_may_be_a_date(wiki):
    wiki.faults = [(503, {"Retry-After": formatdate(time.time() + 100, usegmt=True)}, "")]
    documents(wiki, "dish")
    assert wiki.waits == [pytest.approx(100, abs=20)]


def test_silence_times_out(wiki, monkeypatch):
    monkeypatch.setattr(client, "TIMEOUT", 0.02)
    wiki.faults = ["stall"] * 5
    with pytest.raises(InputError, match=r"no answer within 0.02 s \(5 attempts\)"):
        compare(wiki)


@pytest.mark.parametrize(
    ("faults", "message"),
    [
        ([(404, {}, "")], "HTTP 404"),
        ([(500, {}, "")] * 5, "HTTP 500.*5 attempts"),
        ([(200, {}, {"error": {"code": "internal_api_error_X"}})] * 5, "error_X.*5 attempts"),
        ([(200, {}, {"error": {"code": "cirrussearch-query-too-long"}})], "refuses"),
        ([(429, {"Retry-After": 86400}, "")], "wait of 86400 s"),
        ([(200, {}, "<html>Main Page</html>")], "ends in /api.php"),
        ([(200, {}, [])], "ends in /api.php"),
        ([(200, {}, {"query": 3})], "ends in /api.php"),
        ([None, (200, {}, {"query": {"pages": 3}})], "ends in /api.php"),
        ([None, (200, {}, {"error": {"code": "readapidenied", "info": "Log\nin"}})], "d: Log in"),
    ],
)
def test_lasting_faults_give_one_error_and_are_not_cached(wiki, faults, message):
    wiki.faults = list(faults)
    with pytest.raises(InputError, match=f"^127.0.0.1: .*{message}"):
        documents(wiki, "dish")
    assert documents(wiki, "dish") == [{"wash": 1, "dish": 1}]


def test_a_rerun_goes_on_where_it_stopped(wiki):
    wiki.faults = [None, None, (403, {}, "")]
    with pytest.raises(InputError):
        documents(wiki, "truck")
    wiki.asked.clear()
    assert len(documents(wiki, "truck")) == 3
    assert [asked["titles"] for asked in wiki.asked] == ["Lorry & van", "Bus"]


def test_naming_a_wiki_sends_nothing(wiki):
    assert describe(wiki.address) == "127.0.0.1"
    assert fingerprint(wiki.address) != fingerprint(wiki.address.replace("/w/", "/v/"))
    assert not wiki.asked
    for address in ("http://", "https://127.0.0.1:port/api.php", "http://[/api.php"):
        with pytest.raises(InputError, match="no valid host"):
            describe(address)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_job_sends_nothing_once_its_batch_was_searched_for(wiki, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study = f"domains: gripper, seeds: 1, sources: miconic, text: '{wiki.address}'"
    Path("my.yaml").write_text(f"experiments: {{e: {{{study}, methods: [arms, laws]}}}}")
    graph = Graph(load_config(["my.yaml"]))
    jobs = [dict(zip(WILDCARDS, name.split("/"), strict=True)) for name in graph.batches]
    waits = {job["learner"]: Inputs(graph).texts(SimpleNamespace(**job)) for job in jobs}
    assert not waits["arms"]

    (batch,) = Path().glob("results/my/batches/gripper/laws/*.json")
    file, sources = domain_file("gripper"), "results/my/sources"
    search_wiki(file, batch, sources, *waits["laws"])
    assert searches(wiki)

    wiki.asked.clear()
    domain, (problem,) = read_domain(file), generate_problems("gripper", 1, 0)
    store("pool", [record_trace(domain, problem, solve(domain, problem).plan)])
    mask_batch(file, "pool", batch, 0, "masked")
    learn_batch(file, "masked", batch, 0, JobLimits(), sources, "learned")
    (result,) = json.loads(Path("learned").read_text()).values()
    assert result["outcome"] == "learned" and not wiki.asked
