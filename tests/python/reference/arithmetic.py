"""Rounding, cuts, buffers and caps that more than one rulebook uses."""

from fractions import Fraction
from math import floor


def round_half_up(number, places):
    return Fraction(floor(Fraction(number) * 10**places + Fraction(1, 2)), 10**places)


def top_share(ordered, size, share):
    """The leading codes that make up `share` of the total size. The one that crosses the line is inside."""
    line, running, inside = share * sum(size[code] for code in ordered), 0, []
    for code in ordered:
        if running < line:
            inside.append(code)
        running += size[code]
    return inside


def take_seats(seats, *queues, barred=()):
    """Fill the seats from each queue in turn."""
    seated = []
    for queue in queues:
        seated += [code for code in queue if code not in seated and code not in barred]
    return seated[:seats]


def capped_weights(size, cap):
    """Weights in proportion to size, with the excess over the cap handed on until none is left."""
    if len(size) * cap < 1:
        return {code: Fraction(1, len(size)) for code in size}
    capped = set()
    while True:
        rest = sum(value for code, value in size.items() if code not in capped)
        weights = {code: cap if code in capped else (1 - cap * len(capped)) * size[code] / rest for code in size}
        over = {code for code in size if weights[code] > cap}
        if not over:
            return weights
        capped |= over
