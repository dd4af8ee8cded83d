"""Where a year's lost energy goes."""

from dataclasses import dataclass

from pstutor.working import InputError, Result, Table, Working, check, fixed, number, put, step, tex

from .._single import single
from ._formulas import loss_load_factor

MWH_PER_KW = 8.76  # one kilowatt for the 8760 hours of a year


@dataclass(frozen=True, repr=False)
class LossSplit(Result):
    """A year's losses. ``rest_mwh`` is the low-voltage lines' loss, with any theft."""

    sent_mwh: float
    sold_mwh: float
    feeder_kw: float
    iron_kw: float
    copper_kw: float
    utilisation: float
    load_factor: float
    feeder_mwh: float
    transformers_mwh: float
    rest_mwh: float

    def _tables(self) -> list[Table]:
        parts = {
            "Feeder": self.feeder_mwh,
            "Transformers": self.transformers_mwh,
            "Low voltage and the rest": self.rest_mwh,
            "All losses": self.sent_mwh - self.sold_mwh,
        }
        rows = [(n, mwh, fixed(100 * mwh / self.sent_mwh, 1)) for n, mwh in parts.items()]
        return [Table("", ("", "MWh a year", "% of energy sent"), rows)]

    def working(self) -> Working:
        """From peak losses to yearly energy, and the remainder."""
        lf, llf = self.load_factor, loss_load_factor(self.load_factor)
        transformers = self.iron_kw, self.copper_kw, self.utilisation, llf
        balance = self.sent_mwh, self.sold_mwh, self.feeder_mwh, self.transformers_mwh
        steps = [
            step(
                "Estimate the loss-load factor.",
                *(r"\mathrm{LLF}", put(r"0.2 \times @ + 0.8 \times @^2", lf, lf), tex(llf)),
            ),
            step(
                "The feeder. One kW for a year is 8.76 MWh.",
                *("W_F", put(r"@ \times @ \times 8.76", self.feeder_kw, llf)),
                tex(self.feeder_mwh, "MWh"),
            ),
            step(
                "The transformers: iron loss all the time, and copper loss as the load squared.",
                *("W_T", put(r"(@ + @ \times @^2 \times @) \times 8.76", *transformers)),
                tex(self.transformers_mwh, "MWh"),
            ),
            step(
                "The rest is whatever was sent, but neither sold nor counted above.",
                *("W_R", put("@ - @ - @ - @", *balance), tex(self.rest_mwh, "MWh")),
                table=self._tables()[0],
            ),
        ]
        return Working("The split of losses", steps)


def split_losses(
    sent_mwh: float,
    sold_mwh: float,
    *,
    feeder_kw: float,
    iron_kw: float,
    copper_kw: float,
    utilisation: float,
    load_factor: float,
) -> LossSplit:
    """Share out a year's loss. ``feeder_kw`` is at the peak, and ``copper_kw`` at full rating."""
    given = {"sent_mwh": sent_mwh, "sold_mwh": sold_mwh, "feeder_kw": feeder_kw}
    given |= {"iron_kw": iron_kw, "copper_kw": copper_kw}
    given |= {"utilisation": utilisation, "load_factor": load_factor}
    single(**given)
    check.not_negative(**given)
    check.positive(sent_mwh=sent_mwh)
    llf = loss_load_factor(load_factor)
    feeder = feeder_kw * llf * MWH_PER_KW
    transformers = (iron_kw + copper_kw * utilisation**2 * llf) * MWH_PER_KW
    rest = sent_mwh - sold_mwh - feeder - transformers
    if rest < -1e-9 * sent_mwh:
        raise InputError(
            f"The feeder and transformers lose {number(feeder + transformers)} MWh, but sent_mwh "
            f"less sold_mwh is only {number(sent_mwh - sold_mwh)}. Check the readings, and that "
            "utilisation is a fraction and not a percentage."
        )
    return LossSplit(**given, feeder_mwh=feeder, transformers_mwh=transformers, rest_mwh=rest)
