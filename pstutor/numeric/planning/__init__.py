"""Planning: how the load will grow, what to build for it, and when."""

from ._money import grown, present_worth, series_worth

__all__ = ["grown", "present_worth", "series_worth"]
