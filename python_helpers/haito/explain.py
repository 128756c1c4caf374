"""`haito explain`: why a security is in an index or out of it. Every figure and reason is read from the marts."""

from datetime import date
from itertools import zip_longest
from math import isclose
from pathlib import Path
from unicodedata import normalize

from haito.errors import UserError
from haito.loading.values import parse_code
from haito.marts import SYNTHETIC_NOTICE, Marts, Row, open_marts
from haito.text import amount, chance, counted, number, percent, section, words, yen

_OF_SECURITY = "index_id = $index_id and security_id = $security_id"
_OF_REVIEW = f"{_OF_SECURITY} and base_date = $base_date"
_SUGGESTIONS = 5
_CANDIDATES = 20
_VERDICTS = {(True, True): "KEPT", (True, False): "ADDED", (False, True): "DELETED", (False, False): "NOT SELECTED"}


def explain(
    code: str,
    index_ids: list[str],
    day: date | None,
    out: Path,
    database: Path | None = None,
    schema: str | None = None,
) -> str:
    with open_marts(out, database, schema) as marts:
        indices = marts.indices(index_ids)
        security = _security(marts, code)
        obstacles = {index["index_id"]: _obstacle(marts, index, day) for index in indices}
        if all(obstacles.values()):
            raise UserError("\n".join(f"{index_id}: {obstacle}" for index_id, obstacle in obstacles.items()))
        lines = ["  ".join(filter(None, [security["security_id"], security["name"], f"({security['sector_name']})"]))]
        if security["delisting_date"]:
            lines.append(f"Delisted on {security['delisting_date']}.")
        if security["data_source"] == "synthetic":
            lines.append(SYNTHETIC_NOTICE)
        for index in indices:
            title = _title(index)
            obstacle = obstacles[index["index_id"]]
            story = [obstacle] if obstacle else _story(marts, index, security["security_id"], day)
            lines += ["", title, "=" * len(title), *story]
    return "\n".join(lines)


def _security(marts: Marts, text: str) -> Row:
    """By its code, its whole name, or a part of its name that no other has."""
    try:
        code = parse_code(text)
    except ValueError:
        code = None
    securities = {row["security_id"]: row for row in marts.rows("select * from dim_securities order by security_id")}
    if code in securities:
        return securities[code]
    wanted = _folded(text)
    names = {key: _folded(row["name"] or "") for key, row in securities.items()}
    # What is written as a code is never taken for a part of a name: 2002 is not "ETF 2002".
    partly = [key for key, name in names.items() if wanted and wanted in name]
    named = [key for key in partly if names[key] == wanted] or ([] if code and code[0].isdigit() else partly)
    if len(named) == 1:
        return securities[named[0]]
    if named:
        named.sort(key=lambda key: (not names[key].startswith(wanted), key))
        title = f"{text!r} fits the names of {counted(len(named), 'securities')}. Give a code, or more of the name."
        more = [f"  and {len(named) - _CANDIDATES:,} more"] * (len(named) > _CANDIDATES)
        raise UserError("\n".join(section(title, [_candidate(securities[k]) for k in named[:_CANDIDATES]])[1:] + more))
    one_slip_away = [key for key in securities if sum(a != b for a, b in zip_longest(key, code or text)) == 1]
    lines = [
        f"This build has no security with the code or name {text!r}. "
        "Give one from dim_securities, such as 7203, 130A or 日産自動車."
    ]
    if any(row["data_source"] == "synthetic" for row in securities.values()):
        lines.append("It is of the synthetic demo market, which has no real companies.")
    lines += section("Did you mean", [_candidate(securities[key]) for key in (partly + one_slip_away)[:_SUGGESTIONS]])
    raise UserError("\n".join(lines))


def _folded(name: str) -> str:
    """The same in full or half width and in either case, with no spaces or middle dots."""
    return "".join(normalize("NFKC", name).casefold().replace("・", "").split())


def _candidate(security: Row) -> tuple[str, str]:
    delisted = f" (delisted on {security['delisting_date']})" if security["delisting_date"] else ""
    return security["security_id"], (security["name"] or "") + delisted


def _title(index: Row) -> str:
    if index["index_name"] == index["index_id"]:
        return f"{index['index_id']} ({index['based_on']} with {index['changed_parameters']})"
    return f"{index['index_name']} ({index['index_id']})"


def _obstacle(marts: Marts, index: Row, day: date | None) -> str | None:
    """Why there is nothing to say of this index on that day."""
    if index["status"] != "built":
        return f"It was skipped. {index['status_message']}"
    first = min([index["start_date"], *(review["base_date"] for review in _reviews(marts, index))])
    if day and not first <= day <= index["last_date"]:
        return f"This build has nothing for {day}. Give a date from {first} to {index['last_date']}."
    return None


def _reviews(marts: Marts, index: Row) -> list[Row]:
    return marts.rows(
        "select * from fct_index_reviews where index_id = $index_id order by base_date", index_id=index["index_id"]
    )


def _story(marts: Marts, index: Row, security_id: str, asked_day: date | None) -> list[str]:
    """The review in force on the day and any that is pending, then the events until the next takes effect."""
    key = {"index_id": index["index_id"], "security_id": security_id}
    day = asked_day or index["last_date"]
    reviews = _reviews(marts, index)
    in_force = [review for review in reviews if review["rebalance_date"] < day][-1:]
    pending = [review for review in reviews if review["base_date"] <= day <= review["rebalance_date"]]
    shown = in_force + pending
    until = min((review["effective_date"] for review in reviews if review["base_date"] > day), default=date.max)

    lines = [_standing(marts, index, key, day)]
    if index["is_approximated"]:
        changes = f" It has {index['changed_parameters']}." if index["changed_parameters"] else ""
        lines.append(f"The index is APPROXIMATED, so its members may not be the rulebook's.{changes}")
    if not in_force and index["start_kind"] == "opening_basket":
        lines.append(f"No review had taken effect. The members come from the opening basket of {index['start_date']}.")
    for review in shown:
        lines += _review(marts, key, review, day)
    since = in_force[0]["base_date"] if in_force else min([index["start_date"], *(r["base_date"] for r in pending)])
    lines += _events(marts, key, since, until)
    if day == index["last_date"]:
        lines += _upcoming(marts, key) + _outlook(marts, key)
    return lines


def _standing(marts: Marts, index: Row, key: Row, day: date) -> str:
    if day < index["start_date"]:
        return f"The index starts on {index['start_date']}."
    (close,) = marts.rows(
        """select max(trade_date) as trade_date from fct_index_levels
           where index_id = $index_id and is_trading_day and trade_date <= $day""",
        index_id=index["index_id"],
        day=day,
    )
    held = _holding(marts, key, close["trade_date"])
    if not held:
        return f"OUT on {close['trade_date']}."
    return (
        f"IN on {close['trade_date']}, at a weight of {percent(held['weight'])}: "
        f"{number(held['index_shares'])} index shares at {yen(held['price'])}."
    )


def _holding(marts: Marts, key: Row, day: date) -> Row | None:
    return marts.row(f"select * from fct_daily_constituents where {_OF_SECURITY} and trade_date = $day", day=day, **key)


def _review(marts: Marts, key: Row, review: Row, day: date) -> list[str]:
    of_review = key | {"base_date": review["base_date"]}
    timing = "in force from" if review["effective_date"] <= day else "pending until"
    heading = f"Review of {review['base_date']}, {timing} {review['effective_date']}"
    decision = marts.row(f"select * from fct_review_decisions where {_OF_REVIEW}", **of_review)
    if not decision:
        return ["", f"{heading}: NOT SELECTED", "  It was not in the review's universe."]
    screens = marts.rows(f"select * from fct_review_screens where {_OF_REVIEW} order by screen_number", **of_review)
    weight = marts.row(f"select * from fct_review_constituents where {_OF_REVIEW}", **of_review)
    details = [
        *section("Screens", [_screen(screen) for screen in screens]),
        *section("Rank", _rank(decision, any(screen["is_deciding"] for screen in screens))),
        *section("Weight", _weight(weight, review["selected_count"]) if weight else []),
    ]
    lines = ["", f"{heading}: {_VERDICTS[decision['is_selected'], decision['was_member']]}"]
    lines.append(f"  {decision['explanation']} [{decision['rule_reference']}]")
    pro_forma = marts.row(
        """select bool_or(security_id = $security_id and action <> 'delete') as is_in from fct_pro_forma_constituents
           where index_id = $index_id and base_date = $base_date group by trade_date order by trade_date desc""",
        **of_review,
    )
    if weight and pro_forma and not pro_forma["is_in"]:
        lines.append("  An event after the base date took it out of the new basket before the swap.")
    return lines + [f"  {line}" for line in details if line]


def _screen(screen: Row) -> tuple[str, ...]:
    measure = "" if screen["value"] is None else amount(screen["value"])
    if measure and screen["threshold"] is not None:
        measure += f" against {amount(screen['threshold'])}"
    result = "pass" if screen["is_passed"] else "FAIL"
    return result, screen["requirement"], measure, f"[{screen['rule_reference']}]"


def _rank(decision: Row, is_screened_out: bool) -> list[tuple[str, str]]:
    if decision["dividend_yield"] is None:
        rows = [("Yield", "unknown")]
    else:
        working = f"{yen(decision['annual_dps'])} ÷ {yen(decision['price'])}"
        provider = decision["forecast_provider"]
        rows = [("Yield", f"{percent(decision['dividend_yield'])} = {working}, on the forecast of {provider}")]
    rows.append(("Yield rank", str(decision["yield_rank"] or "not ranked")))
    if decision["portfolio"]:
        rows.append(("Portfolio", f"{decision['portfolio']}, yield group {decision['yield_group'] or 'none'}"))
    if is_screened_out or decision["value"] is None or decision["threshold"] is None:
        return rows
    if decision["portfolio"]:
        return [*rows, ("Place", f"{decision['value']:.0f} by group and size, for {decision['threshold']:.0f} seats")]
    if decision["reason"] == "top_yield":
        rows.append(("Cut", f"ranks down to {decision['threshold']:.0f} are always selected"))
    elif decision["reason"] not in ("buffer", "outside_buffer"):
        rows.append(("Cut", f"the last seat won without the buffer went to rank {decision['threshold']:.0f}"))
    if decision["buffer_rank"] is not None:
        standing = "it was a member" if decision["was_member"] else "it was not a member"
        rows.append(("Buffer", f"members down to rank {decision['buffer_rank']} come before newcomers; {standing}"))
    return rows


def _weight(weight: Row, member_count: int) -> list[tuple[str, str]]:
    rows = []
    if weight["liquidity_factor"] is not None:
        factors = f"{amount(weight['counted_yield_percent'])}% × liquidity factor {amount(weight['liquidity_factor'])}"
        rows.append(("In proportion to", f"counted yield {factors}"))
    elif weight["portfolio"] is not None:
        share = percent(weight["portfolio_weight"], 0)
        rows.append(("In proportion to", f"market cap within portfolio {weight['portfolio']}, which weighs {share}"))
    elif weight["average_total_dividend"] is not None:
        rows.append(("In proportion to", f"an average total dividend of {yen(weight['average_total_dividend'])}"))
    elif isclose(weight["uncapped_weight"] * member_count, 1):
        rows.append(("Weighting", "the members weigh the same"))
    if weight["weight_cap"] is not None:
        effect = "which cut it" if weight["is_capped"] else "which it is within"
        rows.append(("Before the cap", percent(weight["uncapped_weight"])))
        rows.append(("Cap", f"{percent(weight['weight_cap'])}, {effect if weight['is_cap_met'] else 'not met'}"))
    rows.append(("Target weight", percent(weight["target_weight"]) + (" (provisional)" * weight["is_provisional"])))
    if weight["coefficient"] is not None:
        rows.append(("Coefficient", amount(weight["coefficient"])))
    return [*rows, ("Index shares", f"{number(weight['index_shares'])} at {yen(weight['price'])}")]


def _events(marts: Marts, key: Row, since: date, until: date) -> list[str]:
    events = marts.rows(
        f"""select * from fct_index_events
            where {_OF_SECURITY} and effective_date > $since and effective_date < $until
            order by effective_date, event_number""",
        since=since,
        until=until,
        **key,
    )
    rows = [
        (
            event["effective_date"],
            event["action"],
            words(event["event_type"]) + _other_side(event),
            f"shares {number(event['shares_before'])} to {number(event['shares_after'])}",
            f"{event['reason']} [{event['rule_reference']}]",
        )
        for event in events
    ]
    title = f"Events since {since}" + ("" if until == date.max else f" and before {until}")
    return section(title, rows) or ["", f"{title}: none"]


def _other_side(event: Row) -> str:
    return f" ({event['related_security_id']})" if event["related_security_id"] else ""


def treatment(action: Row) -> str:
    """Of a row of fct_upcoming_actions."""
    if not action.get("applies_to_index", True):
        return "The index will not hold it by then."
    return action["treatment"] or ""


def _upcoming(marts: Marts, key: Row) -> list[str]:
    actions = marts.rows(
        f"select * from fct_upcoming_actions where {_OF_SECURITY} order by ex_date, action_type", **key
    )
    rows = [
        (
            action["ex_date"],
            words(action["action_type"]) + _other_side(action),
            ", ".join(
                [f"ratio {amount(action['ratio'])}"] * (action["ratio"] is not None)
                + [f"{yen(action['amount'])} a share"] * (action["amount"] is not None)
            ),
            treatment(action),
        )
        for action in actions
    ]
    return section("Upcoming", rows)


def against_the_cut(outlook: Row) -> str:
    """How a row of fct_review_outlook stands against the cut that matters to it. Nothing, if it is not ranked."""
    if outlook["ranks_inside_cut"] is None:
        return ""
    cut_yield = outlook.get("yield_at_cut") or outlook["cut_yield"]
    yields = f"a yield of {percent(outlook['dividend_yield'])} against {percent(cut_yield)}"
    if outlook.get("deciding_cut") == "yield_group":
        return f"in group {outlook['yield_group']}, with {yields}"
    if outlook["portfolio"] and "deciding_cut" in outlook:
        return f"in group {outlook['yield_group']}, at place {outlook['deciding_rank']} for {outlook['cut_rank']} seats"
    return f"at rank {outlook['deciding_rank']} against {outlook['cut_rank']}, with {yields}"


def _outlook(marts: Marts, key: Row) -> list[str]:
    outlook = marts.row(f"select * from fct_review_outlook where {_OF_SECURITY}", **key)
    if not outlook:
        return []
    rows = [("Reason", f"{outlook['explanation']} [{outlook['rule_reference']}]")]
    if outlook.get("has_lapsed_forecast"):
        rows.append(("Forecast", "it has expired, and stands in until it is renewed"))
    if "probability" in outlook:
        rows.append(("Chance of a seat", chance(outlook["probability"])))
    if cut := against_the_cut(outlook):
        rows.append(("Cut", cut))
    if (move := outlook.get("price_move_to_cut")) is not None:
        effect = "lose its seat" if outlook["expected_action"] in ("keep", "add") else "win a seat"
        rows.append(("Price move", f"{percent(move, 1, '+')} would {effect}, all else equal"))
    if outlook["expected_action"] != "out":
        rows.append(("Weight", f"{percent(outlook['current_weight'])} to {percent(outlook['expected_weight'])}"))
    title = f"Outlook for the review of {outlook['next_base_date']}, on the data of {outlook['as_of_date']}"
    return section(f"{title}: {outlook['expected_action'].upper()}", rows)
