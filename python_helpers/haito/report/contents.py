"""What the report shows, read from the marts."""

import duckdb

from haito import findings
from haito.marts import Marts, Row
from haito.report import charts

_MOST_DAILY_INDICES = 10  # with more, the charts take each week's last close, to keep the page small
_MOST_COMPARED_INDICES = 6
_NEAR_CUT = 3
_CLOSE_CALL = 0.1  # the least chance of a change that is worth a row

_NAMED = "left join (select security_id, name, sector_name from dim_securities) using (security_id)"
_HELD = """(
    select * from fct_daily_constituents
    where index_id = $index_id and trade_date = (select max(last_date) from dim_indices)
)"""
_APPLIED = "(select max(base_date) from fct_index_reviews where index_id = $index_id and status = 'applied')"
_PENDING = "(select * from fct_index_reviews where index_id = $index_id and status <> 'applied')"
_IN_PORTFOLIOS = f"""{_HELD} left join (
    select security_id, portfolio, portfolio_weight from fct_review_constituents
    where index_id = $index_id and base_date = {_APPLIED}
) using (security_id)"""
_TABLES = {
    "performance": """
        select * from fct_index_performance
        where index_id = $index_id and return_type = 'total' and period_kind = 'trailing'
        order by start_date desc, period""",
    "closes": """
        select * from fct_index_levels where index_id = $index_id and is_trading_day
        qualify trade_date = max(trade_date) over ()""",
    "this_year": """
        select * from fct_index_performance
        where
            index_id = $index_id and return_type = 'total' and period_kind = 'calendar_year'
            and year(end_date) = (select year(max(last_date)) from dim_indices)""",
    "basket": f"select * from {_IN_PORTFOLIOS} {_NAMED} order by weight desc, security_id",
    "portfolios": f"""
        select portfolio, portfolio_weight, count(*) as member_count, sum(weight) as weight from {_IN_PORTFOLIOS}
        group by portfolio, portfolio_weight
        qualify count(portfolio) over () > 0
        order by portfolio nulls last""",
    "sectors": """
        select * from fct_sector_weights where index_id = $index_id
        qualify month_end_date = max(month_end_date) over ()
        order by weight desc, sector_name""",
    "last_review": f"""
        select * from fct_index_reviews left join fct_review_turnover using (index_id, base_date)
        where index_id = $index_id and base_date = {_APPLIED}""",
    "changes": f"""
        select * from fct_review_decisions {_NAMED}
        where index_id = $index_id and is_selected <> was_member and base_date = {_APPLIED}
        order by was_member, yield_rank, security_id""",
    "pending_reviews": f"select * from {_PENDING} order by base_date",
    # Once a basket is announced, its pro forma knows of the events since the base date.
    "pending_baskets": f"""
        with pro_forma as (
            select * from fct_pro_forma_constituents semi join {_PENDING} using (index_id, base_date)
            qualify trade_date = max(trade_date) over (partition by base_date)
        ),
        decisions as (
            select *, case when not is_selected then 'delete' when was_member then 'keep' else 'add' end as action
            from fct_review_decisions semi join {_PENDING} using (index_id, base_date)
            where is_selected or was_member
        ),
        baskets as (
            select index_id, base_date, security_id, action, current_weight, weight as pro_forma_weight from pro_forma
            union all
            select index_id, base_date, security_id, action, coalesce(held.weight, 0), null
            from decisions left join {_HELD} as held using (index_id, security_id)
            where base_date not in (select base_date from pro_forma)
        )
        select
            baskets.*, name, target_weight, weights.portfolio, portfolio_weight, is_provisional, rule_reference,
            explanation, coalesce(is_selected = (baskets.action <> 'delete'), false) as is_as_decided
        from baskets
        left join decisions using (index_id, base_date, security_id)
        left join fct_review_constituents as weights using (index_id, base_date, security_id)
        {_NAMED}
        order by baskets.action, target_weight desc, current_weight desc, security_id""",
    # Where the outlook has no probabilities.
    "outlook": f"""
        select * from fct_review_outlook {_NAMED}
        where
            index_id = $index_id
            and (
                expected_action in ('add', 'delete')
                or expected_action = 'keep' and ranks_inside_cut < {_NEAR_CUT} and portfolio is null
                or reason = 'outranked' and ranks_inside_cut >= -{_NEAR_CUT} and portfolio is null
            )
        order by expected_action, deciding_rank, security_id""",
    "outlook_terms": "select next_base_date, fund_size from fct_review_outlook where index_id = $index_id limit 1",
    "upcoming": f"""
        select * from fct_upcoming_actions {_NAMED}
        where index_id = $index_id and action_type <> 'dividend' order by ex_date, security_id, action_type""",
    "reconciliation": "select * from fct_reconciliation_summary where index_id = $index_id order by return_type",
    "published_basket": """
        select
            as_of_date,
            count(*) filter (status = 'matched') as matched_count,
            max(abs(weight_gap_bp)) filter (status = 'matched') as largest_gap_bp
        from fct_reconciliation_constituents where index_id = $index_id
        group by as_of_date order by as_of_date desc limit 1""",
    "mismatches": """
        select * from fct_reconciliation_constituents left join dim_securities using (security_id)
        where index_id = $index_id
        qualify as_of_date = max(as_of_date) over () and status <> 'matched'
        order by status desc, security_id""",
}
# Each with a mart and a column of it, which an earlier release's output lacks.
_NEWER_TABLES = {
    ("outlook", "fct_review_outlook", "probability"): f"""
        select *, if(expected_action in ('keep', 'delete'), 1 - probability, probability) as chance_of_change
        from fct_review_outlook {_NAMED}
        where index_id = $index_id and (expected_action in ('add', 'delete') or chance_of_change >= {_CLOSE_CALL})
        order by chance_of_change desc, expected_action, security_id""",
    ("orders", "fct_fund_orders", "fund_id"): f"""
        select * from fct_fund_orders {_NAMED} where index_id = $index_id
        order by fund_id, basket, no_order_reason nulls last, order_value > 0, abs(order_value) desc, security_id""",
    ("dividends", "fct_dividend_calendar", "ex_date"): f"""
        select * from fct_dividend_calendar {_NAMED} where index_id = $index_id order by ex_date, security_id""",
    ("restatements", "fct_level_vintages", "build_id"): """
        select
            built_at,
            return_type,
            case when level is null then 'withdrawn' when previous_level is null then 'published again'
                else 'restated' end as change,
            count(*) as level_count,
            min(trade_date) as first_date,
            max(trade_date) as last_date,
            arg_max({'trade_date': trade_date, 'previous_level': previous_level, 'level': level, 'bp': change_bp},
                (abs(change_bp), trade_date)) as largest
        from fct_level_vintages where index_id = $index_id and not is_first
        group by build_id, built_at, return_type, change
        order by built_at desc, return_type, change""",
}


def contents(marts: Marts, index_ids: list[str]) -> Row:
    indices = marts.indices(index_ids)
    built = [index for index in indices if index["status"] == "built"]
    is_weekly = len(built) > _MOST_DAILY_INDICES
    levels = {index["index_id"]: _levels(marts, index["index_id"], is_weekly) for index in built}
    queries = _TABLES | {name: query for (name, *needs), query in _NEWER_TABLES.items() if _has(marts, *needs)}
    for index in built:
        index |= _details(marts, queries, index["index_id"], levels[index["index_id"]])
    warnings = _warnings(marts, set(index_ids))
    return {
        "indices": built,
        "skipped": [index for index in indices if index["status"] != "built"],
        "is_synthetic": any(index["data_source"] == "synthetic" for index in indices),
        "is_weekly": is_weekly,
        "comparison": charts.comparison(dict(list(levels.items())[:_MOST_COMPARED_INDICES])) if built else None,
        "compared_count": min(len(built), _MOST_COMPARED_INDICES),
        "warning_count": len(warnings),
        "warnings": findings.leading(warnings),
        "other_warnings": findings.the_rest(warnings),
        "last_build": marts.row("select * from fct_builds order by built_at desc")
        if _has(marts, "fct_builds", "status")
        else None,
    }


def _has(marts: Marts, mart: str, column: str) -> bool:
    try:
        return any(row["column_name"] == column for row in marts.rows(f"describe {mart}"))
    except duckdb.CatalogException:
        return False


def _warnings(marts: Marts, index_ids: set[str]) -> list[Row]:
    """All but those that touch only indices which were not asked for."""
    rows = marts.rows("select * from fct_data_quality")
    return [row for row in rows if not index_ids or index_ids.intersection(findings.indices_of(row) or index_ids)]


def _levels(marts: Marts, index_id: str, is_weekly: bool) -> dict[str, Row]:
    """By return type, the days, levels and drawdowns as lists."""
    series = marts.rows(
        """
        with closes as (
            select * from fct_index_levels where index_id = $index_id and is_trading_day
            qualify not $is_weekly or daily_return is null
                or trade_date = max(trade_date) over (partition by date_trunc('week', trade_date))
        )
        select
            return_type,
            list(cast(trade_date as varchar) order by trade_date) as days,
            list(round(level, 2) order by trade_date) as levels,
            list(round(drawdown, 4) order by trade_date) as drawdowns
        from closes
        group by return_type
        order by list_position(['total', 'net', 'price'], return_type)""",
        index_id=index_id,
        is_weekly=is_weekly,
    )
    return {row["return_type"]: row for row in series}


def _details(marts: Marts, queries: dict[str, str], index_id: str, levels: dict[str, Row]) -> Row:
    tables = {name: marts.rows(query, index_id=index_id) for name, query in queries.items()}
    gaps = marts.rows(
        """select
               return_type,
               list(cast(trade_date as varchar) order by trade_date) as days,
               list(round(return_gap_bp, 3) order by trade_date) as gaps
           from fct_reconciliation_levels where index_id = $index_id and return_gap_bp is not null
           group by return_type order by return_type""",
        index_id=index_id,
    )
    return tables | {
        "closes": {row["return_type"]: row for row in tables["closes"]},
        "periods": {row["period"]: row for row in tables["performance"]},
        "yields": marts.row(
            "select * from fct_index_yields where index_id = $index_id order by month_end_date desc", index_id=index_id
        ),
        "level_chart": charts.levels(levels),
        "sector_chart": charts.sectors(tables["sectors"]),
        "dividend_chart": charts.dividends(tables["dividends"]) if tables.get("dividends") else None,
        "gap_chart": charts.gaps(gaps) if gaps else None,
    }
