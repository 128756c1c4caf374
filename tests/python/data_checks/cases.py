"""The words in which a case breaks its market."""

from haito.sql import literal

AS_OF = "2026-08-31"
DAY, MERGED, LATER = "'2025-03-27'", "'2025-04-01'", "'2025-09-01'"
SHARES = "security_id, effective_date, shares_outstanding, free_float_ratio"
SPELL = "universe_id, security_id, start_date, end_date"
FORECAST = "security_id, provider, known_date, fiscal_period_end, dps, share_basis_date"
SOUND = (None, None, None)


def insert(table, columns, *rows):
    return f"insert into {table} ({columns}) values {', '.join(f'({row})' for row in rows)};"


def listed(*codes, day="2020-01-06"):
    return insert(
        "securities", "security_id, effective_date, security_type", *(f"{c}, '{day}', 'common'" for c in codes)
    )


def closes(*rows):
    return insert("prices", "security_id, trade_date, close, exchange", *rows)


def actions(*rows):
    columns = "security_id, action_type, ex_date, ratio, amount, related_security_id, effective_date"
    return insert("corporate_actions", columns, *(row + ", null" * (6 - row.count(",")) for row in rows))


def variant(index_id, based_on, **parameters):
    rows = (f"'{index_id}', '{based_on}', '{name}', '{value}'" for name, value in parameters.items())
    return insert("index_variants", "index_id, based_on, parameter, value", *rows)


def override(code, action, base_date="null", effective_date="null", index_id="nikkei_hdy50"):
    row = f"'{index_id}', {code}, '{action}', 'a test', {base_date}, {effective_date}"
    return insert("overrides", "index_id, security_id, action, reason, base_date, effective_date", row)


def opening(index_id, *rows):
    columns = "index_id, security_id, as_of_date, weight, index_shares"
    return insert("opening_constituents", columns, *(f"'{index_id}', {row}" for row in rows))


def official(index_id, *rows):
    return opening(index_id, *rows).replace("opening_constituents", "official_baskets")


def opening_level(index_id, return_type, level, divisor="null"):
    row = f"'{index_id}', '{return_type}', {level}, {divisor}"
    return insert("opening_levels", "index_id, return_type, level, divisor", row)


def portfolios(index_id, base_date, *percents):
    rows = (f"'{index_id}', '{base_date}', {number}, {percent}" for number, percent in enumerate(percents, 1))
    return insert("portfolio_weights", "index_id, base_date, portfolio, weight_percent", *rows)


def fund(fund_id, index_id="tse_df100", day=DAY, cash=1e9, **shares):
    holdings = (f"'{fund_id}', '{code}', {count}" for code, count in shares.items())
    statement = insert("funds", "fund_id, index_id, as_of_date, cash", f"'{fund_id}', '{index_id}', {day}, {cash}")
    return statement + "".join(insert("fund_holdings", "fund_id, security_id, shares", row) for row in holdings)


def demo_tables(folder):
    """The demo market, with its uneventful Nikkei 225 members renamed Q001, Q002 and so on, and no funds."""
    paths = sorted(path for path in folder.glob("[a-z]*") if not path.stem.startswith("fund"))
    return [
        *(f"insert into {path.stem} by name from {literal(path)}" for path in paths),
        """create temp table quiet as
           select security_id as old_id, printf('Q%03d', row_number() over (order by security_id)) as new_id
           from memberships
           anti join corporate_actions using (security_id)
           anti join designations using (security_id)
           anti join overrides using (security_id)
           anti join (from prices where exchange is not null) using (security_id)
           anti join (from dividend_forecasts where dps = 0 or is_withdrawn or period_months = 15) using (security_id)
           where universe_id = 'nikkei225' and end_date is null and start_date < '2022-01-01'
               and security_id not in (select coalesce(related_security_id, '') from corporate_actions)""",
        *(f"update {path.stem} set security_id = new_id from quiet where security_id = old_id" for path in paths),
        "update prices set close = coalesce(special_quote, close, base_price), special_quote = null, base_price = null",
    ]


def opening_of_first(count, index_id, day):
    """An equally weighted opening basket of the first so many of those."""
    rows = f"select '{index_id}', '{day}', new_id, 1, null from quiet where new_id <= 'Q{count:03}'"
    return f"insert into opening_constituents {rows};"
