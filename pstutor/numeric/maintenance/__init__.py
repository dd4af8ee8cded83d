"""Maintenance: what fails most, what the tests mean, and when to replace.

The limits are teaching rules of thumb from older Indian practice, not a current standard.
"""

from ._complaints import EXAMPLE_LOG, Complaint, Ranking, rank, read_complaints
from ._gases import Gases, dissolved_gases
from ._insulation import Drying, InsulationTest, creepage_mm, drying, insulation_at, insulation_test
from ._oil import OilSample, judge_oil
from ._replacement import (
    Relamping,
    cheapest_interval,
    relamping,
    replacement_cost,
    spot_replacements,
)
from ._rules import rules_of_thumb

__all__ = [
    "EXAMPLE_LOG",
    "Complaint",
    "Drying",
    "Gases",
    "InsulationTest",
    "OilSample",
    "Ranking",
    "Relamping",
    "cheapest_interval",
    "creepage_mm",
    "dissolved_gases",
    "drying",
    "insulation_at",
    "insulation_test",
    "judge_oil",
    "rank",
    "read_complaints",
    "relamping",
    "replacement_cost",
    "rules_of_thumb",
    "spot_replacements",
]
