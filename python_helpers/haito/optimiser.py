"""The portfolio weights of TSE II.4(2) step 2, chosen so that the four quarters' dividends are as even as can be."""

from dataclasses import dataclass
from itertools import product

Percents = tuple[int, int, int, int]

_PLACES = 12  # yields that agree this far are equal


@dataclass(frozen=True)
class Bounds:
    """The whole percents that a portfolio may weigh, and the one that breaks ties."""

    lowest: int
    highest: int
    target: int

    @property
    def percents(self) -> range:
        return range(self.lowest, self.highest + 1)


def portfolio_percents(
    yields: tuple[float, float, float, float], stocks: Bounds, reits: Bounds, tolerance: float
) -> Percents:
    """Weights for portfolios 1 to 4, given their annual yields.

    Portfolios 1 and 3 pay in the first and third quarters, and 2 and 4 in the others, so the variance of the quarters
    is least where the gap between the two pairs is. Weights that leave every quarter within `tolerance` of the mean
    are tied; if none do, those with the least gap are. The nearest to the targets wins, then the lowest.
    """
    gaps: dict[Percents, float] = {}
    even = []
    for first, second, third in product(stocks.percents, stocks.percents, reits.percents):
        fourth = 100 - first - second - third
        if fourth not in reits.percents:
            continue
        percents = (first, second, third, fourth)
        odd_quarters = first * yields[0] + third * yields[2]
        even_quarters = second * yields[1] + fourth * yields[3]
        gaps[percents] = round(abs(odd_quarters - even_quarters), _PLACES)
        if gaps[percents] <= round(tolerance * (odd_quarters + even_quarters), _PLACES):
            even.append(percents)
    if not gaps:
        raise ValueError("No portfolio weights within the bounds add up to 100.")

    least = min(gaps.values())
    targets = (stocks.target, stocks.target, reits.target, reits.target)
    return min(
        even or [percents for percents, gap in gaps.items() if gap == least],
        key=lambda percents: (sum((p - t) ** 2 for p, t in zip(percents, targets, strict=True)), percents),
    )
