"""Reliability of components, feeders and generation. Rates are per year, and times in hours."""

from ._components import Weather, availability, parallel, parallel_in_weather, series
from ._feeder import Feeder, Section, feeder
from ._generation import OutageTable, outage_table

__all__ = [
    "Feeder",
    "OutageTable",
    "Section",
    "Weather",
    "availability",
    "feeder",
    "outage_table",
    "parallel",
    "parallel_in_weather",
    "series",
]
