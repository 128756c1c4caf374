"""The report's Plotly figures, as the JSON that plotly.js draws."""

from html import escape
from itertools import accumulate

from haito.marts import Row

# Okabe and Ito's palette, which people with any kind of colour blindness can tell apart.
_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
_RETURN_COLOURS = dict(zip(["total", "price", "net"], _COLOURS, strict=False))
_AXIS = {"gridcolor": "#e8ebef", "zerolinecolor": "#c5cbd3", "automargin": True}
_SECTORS_SHOWN = 12


def _figure(traces: list[Row], height: int, **layout: object) -> Row:
    common = {
        "height": height,
        "margin": {"l": 0, "r": 8, "t": 8, "b": 24},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": "#39424e"},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "hovermode": "x unified",
        "xaxis": _AXIS | {"type": "date", "hoverformat": "%Y-%m-%d"},
    }
    return {"data": traces, "layout": common | layout}


def _line(name: str, colour: str, days: list[str], values: list[float], **options: object) -> Row:
    label = escape(name)  # Plotly reads a label as HTML
    line = {"color": colour, "width": 1.4}
    return {"mode": "lines", "name": label, "legendgroup": label, "line": line, "x": days, "y": values, **options}


def _levels_over_drawdowns(series: list[tuple[str, str, Row]], title: str) -> Row:
    traces = []
    for name, colour, row in series:
        traces.append(_line(name, colour, row["days"], row["levels"]))
        traces.append(_line(name, colour, row["days"], row["drawdowns"], yaxis="y2", showlegend=False))
    return _figure(
        traces,
        440,
        showlegend=True,
        xaxis=_AXIS | {"type": "date", "hoverformat": "%Y-%m-%d", "anchor": "y2"},
        yaxis=_AXIS
        | {"domain": [0.32, 1], "title": {"text": title, "standoff": 8}, "tickformat": ",~f", "hoverformat": ",.2f"},
        yaxis2=_AXIS | {"domain": [0, 0.26], "title": {"text": "Drawdown", "standoff": 8}, "tickformat": ".1~%"},
    )


def comparison(indices: dict[str, dict[str, Row]]) -> Row:
    """Total returns, each from 100 on the first day that all of them have."""
    totals = {index_id: levels["total"] for index_id, levels in indices.items()}
    days = sorted(set.intersection(*(set(total["days"]) for total in totals.values())))
    series = []
    for (index_id, total), colour in zip(totals.items(), _COLOURS, strict=False):
        level_on = dict(zip(total["days"], total["levels"], strict=True))
        rebased = [100 * level_on[day] / level_on[days[0]] for day in days]
        falls = [round(level / peak - 1, 4) for level, peak in zip(rebased, accumulate(rebased, max), strict=True)]
        row = {"days": days, "levels": [round(level, 2) for level in rebased], "drawdowns": falls}
        series.append((index_id, colour, row))
    return _levels_over_drawdowns(series, f"Total return, {days[0]} = 100")


def levels(by_return_type: dict[str, Row]) -> Row:
    series = [(return_type, _RETURN_COLOURS[return_type], row) for return_type, row in by_return_type.items()]
    return _levels_over_drawdowns(series, "Level")


def sectors(weights: list[Row]) -> Row:
    bars = [(escape(row["sector_name"]), row["weight"]) for row in weights[:_SECTORS_SHOWN]]
    if rest := weights[_SECTORS_SHOWN:]:
        bars.append(("Others", sum(row["weight"] for row in rest)))
    trace = {
        "type": "bar",
        "orientation": "h",
        "y": [name for name, _ in bars],
        "x": [weight for _, weight in bars],
        "marker": {"color": _COLOURS[0]},
        "hovertemplate": "%{y}: %{x:.2%}<extra></extra>",
    }
    return _figure(
        [trace],
        40 + 28 * len(bars),
        hovermode="closest",
        xaxis=_AXIS | {"tickformat": ".0%", "fixedrange": True},
        yaxis=_AXIS | {"type": "category", "autorange": "reversed", "fixedrange": True, "ticksuffix": " "},
    )


def gaps(series: list[Row]) -> Row:
    traces = [
        _line(row["return_type"], _RETURN_COLOURS[row["return_type"]], row["days"], row["gaps"], mode="lines+markers")
        | {"marker": {"size": 3}}
        for row in series
    ]
    return _figure(traces, 240, showlegend=True, yaxis=_AXIS | {"title": {"text": "Return gap, bp"}})


def dividends(calendar: list[Row]) -> Row:
    """Plotly adds up each month's rows."""
    traces = [
        {
            "type": "histogram",
            "histfunc": "sum",
            "name": name,
            "x": [str(row["ex_date"]) for row in calendar if row["is_estimated"] == is_estimated],
            "y": [row["index_points"] for row in calendar if row["is_estimated"] == is_estimated],
            "xbins": {"size": "M1", "start": str(calendar[0]["ex_date"].replace(day=1))},
            "marker": {"color": colour},
            "hovertemplate": "%{y:,.2f}",
        }
        for name, is_estimated, colour in [("announced", False, _COLOURS[0]), ("estimated", True, _COLOURS[5])]
    ]
    return _figure(
        traces,
        240,
        showlegend=True,
        barmode="stack",
        bargap=0.15,
        xaxis=_AXIS | {"type": "date", "hoverformat": "%Y-%m", "tickformat": "%Y-%m", "ticklabelmode": "period"},
        yaxis=_AXIS | {"title": {"text": "Index points", "standoff": 8}},
    )
