import pytest
from loans import Fibery, overdue, take_back


def test_a_tool_that_is_back_is_not_overdue(fibery: Fibery) -> None:
    take_back(fibery, overdue(fibery, "2031-04-01")["Chisel"])
    assert overdue(fibery, "2031-04-01") == {}


def test_each_test_starts_from_the_seed(fibery: Fibery) -> None:
    assert list(overdue(fibery, "2031-05-01")) == ["Chisel", "Clamp"]


def test_what_fibery_refuses_fails_here_too(fibery: Fibery) -> None:
    has_literal = ["=", ["Workshop/Name"], "Clamp"]
    query = {"q/from": "Workshop/Tool", "q/select": ["fibery/id"], "q/where": has_literal, "q/limit": 1}
    with pytest.raises(RuntimeError, match="only as a param"):
        fibery.run("fibery.entity/query", {"query": query})
