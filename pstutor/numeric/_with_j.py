"""The check that catches an impedance or admittance typed without its j."""

from pstutor.working import InputError, check

from ._single import single


def with_j(**values: complex) -> None:
    """Each value is one R + jX or G + jB with no negative part, and not a bare real number."""
    single(**values)
    check.finite(**values)
    for name, value in values.items():
        if value.real < 0 or value.imag < 0 or (value.real and not value.imag):
            raise InputError(
                f"{name} needs a positive imaginary part and no negative real part. "
                "In Python, j0.4 is written 0.4j."
            )
