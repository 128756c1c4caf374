"""The same market told another way: in another order, with more splits, or only as far as it was known on a day."""

from datetime import date

from reference import days
from reference.market import Market, latest


def shuffled(tables, random):
    return {name: random.sample(rows, len(rows)) for name, rows in tables.items()}


def with_more_splits(tables, random):
    """Half of the stocks that trade only in Tokyo split on some day, and all that is per share is restated.

    The ratios are powers of two, so that restating a figure loses no digit.
    """
    market, splits = Market(tables), {}
    for code in market.codes:
        day = random.choice(market.days[1:])
        trades = set(market.quotes[code]) == {"tokyo"} and market.price(code, days.shift(day, -1))
        has_split = any(action.action_type == "split" for action in market.capital_changes(code, day))
        if trades and market.stays_listed(code, days.shift(day, -1), day) and not has_split and random.random() < 0.5:
            splits[code] = day, random.choice([0.5, 2.0, 4.0])

    def shares(code, day):
        """What one old share has become by the day."""
        ex_date, ratio = splits.get(code, (date.max, 1))
        return ratio if day >= ex_date else 1

    def scaled(row, factor, per_share=(), counts=()):
        changes = {column: row[column] / factor for column in per_share if row.get(column)}
        return row | changes | {column: row[column] * factor for column in counts if row.get(column)}

    def eve(day):
        return days.shift(day, -1)

    def action(row):
        kind, held = row["action_type"], shares(row["security_id"], eve(row["ex_date"]))
        if kind in ("split", "rights"):
            return scaled(row, held, ["amount"])
        row, heir = scaled(row, held, ["amount", "ratio"]), row.get("related_security_id")
        if kind == "merger":
            return scaled(row, shares(heir, days.on_or_after(row["ex_date"])), counts=["ratio"])
        return scaled(row, shares(heir, eve(row.get("effective_date") or row["ex_date"])), counts=["ratio"])

    def count(row):
        """A new split could put a count in doubt, so the stock's counts say which shares they are on."""
        if row["security_id"] not in splits:
            return row
        basis = latest(market.rows["shares", row["security_id"]], row["effective_date"])["basis"]
        return scaled(row, shares(row["security_id"], basis), counts=["shares_outstanding"]) | {
            "share_basis_date": basis
        }

    def by(day_of, **columns):
        return lambda row: scaled(row, shares(row["security_id"], day_of(row)), **columns)

    restate = {
        "prices": by(lambda r: r["trade_date"], per_share=["close", "special_quote", "base_price"], counts=["volume"]),
        "shares": count,
        "dividends": by(lambda row: eve(row["ex_date"]), per_share=["forecast_dps", "actual_dps"]),
        "dividend_forecasts": by(
            lambda row: row.get("share_basis_date") or row["known_date"], per_share=["dps", "year_end_dps"]
        ),
        "opening_constituents": by(lambda row: row["as_of_date"], counts=["index_shares"]),
        "official_baskets": by(lambda row: row["as_of_date"], counts=["index_shares"]),
        "corporate_actions": action,
    }
    restated = {name: list(map(restate.get(name, dict), rows)) for name, rows in tables.items()}
    for code, (day, ratio) in splits.items():
        restated["corporate_actions"].append(
            {"security_id": code, "action_type": "split", "ex_date": day, "ratio": ratio}
        )
    return restated


def known_on(tables, day):
    """What a user had on that evening. What has been announced is known, even if it is dated later."""
    actions = [
        row for row in tables["corporate_actions"] if min(row["ex_date"], row.get("known_date") or date.max) <= day
    ]
    successions = [row for row in actions if row["action_type"] != "spin_off" and row.get("effective_date")]
    announced = {
        (row["related_security_id"], days.shift(row["effective_date"], delay))
        for row in successions
        for delay in range(6)
    }

    endings = [row for row in actions if row["action_type"] in ("merger", "share_transfer", "delisting")]

    def is_relisted_to_end(row):
        """Whoever knows how a code's second listing will end knows of that listing."""
        ends = [ending["ex_date"] for ending in endings if ending["security_id"] == row["security_id"]]
        return bool(ends) and min(ends) < row["effective_date"] <= max(ends)

    def has_begun(row, column):
        return row[column] <= day or (row["security_id"], row[column]) in announced

    def spell(row):
        is_known = row.get("designation") == "tender_offer" or (row.get("end_date") or day) <= day
        return row if is_known else row | {"end_date": None}

    def dividend(row):
        """Hindsight stays where there is no forecast, or no date for the actual, and for Nomura's footnote 11."""
        is_hindsight = row.get("forecast_dps") is None or row["ex_date"] < date(2011, 12, 1)
        is_known = (row.get("actual_known_date") or day) <= day
        return row if is_known or is_hindsight else row | {"actual_dps": None, "actual_known_date": None}

    def dated_by(table, *columns):
        return [row for row in tables[table] if any((row.get(column) or date.max) <= day for column in columns)]

    known = tables | {
        "securities": [
            row for row in tables["securities"] if has_begun(row, "effective_date") or is_relisted_to_end(row)
        ],
        "memberships": [spell(row) for row in tables["memberships"] if has_begun(row, "start_date")],
        "prices": dated_by("prices", "trade_date"),
        "shares": dated_by("shares", "effective_date"),
        "dividend_forecasts": dated_by("dividend_forecasts", "known_date"),
        "financials": dated_by("financials", "known_date"),
        "dividends": [dividend(row) for row in dated_by("dividends", "ex_date")],
        "corporate_actions": actions,
        "designations": [spell(row) for row in dated_by("designations", "start_date")],
        "official_baskets": [row for row in tables["official_baskets"] if days.on_or_before(row["as_of_date"]) <= day],
        "overrides": dated_by("overrides", "base_date", "effective_date"),
    }
    return {name: rows for name, rows in known.items() if rows}
