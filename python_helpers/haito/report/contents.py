"""What the report shows, read from the marts."""

from haito.marts import Marts, Row
from haito.report import charts

_MOST_DAILY_INDICES = 10  # with more, the charts take each week's last close, to keep the page small
_MOST_COMPARED_INDICES = 6
_FINDINGS_SHOWN = 10
_NEAR_CUT = 3

_NAMED = "inner join (select security_id, name, sector_name from dim_securities) using (security_id)"
_TABLES = {
    "performance": """
        select * from fct_index_performance
        where index_id = $index_id and return_type = 'total' and period_kind = 'trailing'
        order by start_date desc, period""",
    "basket": f"""
        select * from fct_daily_constituents {_NAMED}
        where index_id = $index_id and trade_date = (select max(last_date) from dim_indices)
        order by weight desc, security_id""",
    "sectors": """
        select * from fct_sector_weights where index_id = $index_id
        qualify month_end_date = max(month_end_date) over ()
        order by weight desc, sector_name""",
    "last_review": """
        select * from fct_index_reviews left join fct_review_turnover using (index_id, base_date)
        where index_id = $index_id order by base_date desc limit 1""",
    "changes": f"""
        select * from fct_review_decisions {_NAMED}
        where
            index_id = $index_id and is_selected <> was_member
            and base_date = (select max(base_date) from fct_index_reviews where index_id = $index_id)
        order by was_member, yield_rank, security_id""",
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


def contents(marts: Marts, index_ids: list[str]) -> Row:
    indices = marts.indices(index_ids)
    built = [index for index in indices if index["status"] == "built"]
    is_weekly = len(built) > _MOST_DAILY_INDICES
    levels = {index["index_id"]: _levels(marts, index["index_id"], is_weekly) for index in built}
    for index in built:
        index |= _details(marts, index["index_id"], levels[index["index_id"]])
    return {
        "indices": built,
        "skipped": [index for index in indices if index["status"] != "built"],
        "is_synthetic": any(index["data_source"] == "synthetic" for index in indices),
        "is_weekly": is_weekly,
        "comparison": charts.comparison(dict(list(levels.items())[:_MOST_COMPARED_INDICES])) if built else None,
        "compared_count": min(len(built), _MOST_COMPARED_INDICES),
        "checks": marts.rows(
            """select check_name, severity, count(*) as finding_count, min(message, $shown) as messages
               from fct_data_quality where index_id is null or list_contains($index_ids, index_id)
               group by check_name, severity order by severity, check_name""",
            shown=_FINDINGS_SHOWN,
            index_ids=[index["index_id"] for index in indices],
        ),
    }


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


def _details(marts: Marts, index_id: str, levels: dict[str, Row]) -> Row:
    tables = {name: marts.rows(query, index_id=index_id) for name, query in _TABLES.items()}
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
        "last_levels": {return_type: series["levels"][-1] for return_type, series in levels.items()},
        "periods": {row["period"]: row for row in tables["performance"]},
        "yields": marts.row(
            "select * from fct_index_yields where index_id = $index_id order by month_end_date desc", index_id=index_id
        ),
        "level_chart": charts.levels(levels),
        "sector_chart": charts.sectors(tables["sectors"]),
        "gap_chart": charts.gaps(gaps) if gaps else None,
    }
