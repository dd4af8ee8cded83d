"""The errors that pstutor raises."""


class PstutorError(Exception):
    """Something that the reader can put right. The message gives the cause and the remedy."""

    def _render_traceback_(self) -> list[str]:
        # IPython prints these lines in place of a traceback.
        return [f"{type(self).__name__}: {self}"]


class InputError(PstutorError, ValueError):
    """An argument or a file that makes no sense as it stands."""


class NoSolutionError(PstutorError):
    """Sensible data with no answer: no equilibrium, no convergence, a singular network."""


class PstutorWarning(UserWarning):
    """The answer stands, but something was assumed or left out."""
