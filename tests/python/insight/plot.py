"""What is planted in the demo market for these tests. The expected values follow from the figures here."""

import shutil
from dataclasses import dataclass

import pandas as pd

NIKKEI, NOMURA, BLOOMBERG, TSE = "nikkei_hdy50", "nomura_hd70_tdw", "bloomberg_jxfd50", "tse_df100"
PROVIDERS = [NIKKEI, NOMURA, BLOOMBERG, TSE]

AS_OF = "2026-06-30"  # Bloomberg's base date, and the first day of Nikkei's new basket
NEXT_DAY = "2026-07-01"
FUND_SIZE = 5e10
TOLERANCE_BP = 3
HOSTILE_NAME = "<script>document.title='ran'</script> 日産自動車"
BANK_NAMES = ["三菱ＵＦＪ銀行", "三菱ＵＦＪ銀行フィナンシャル・グループ"]

# With no buffer, a review does not depend on who is a member.
TOP_TEN = {"first_buffer_year": 9999, "member_count": 10, "min_members": 0, "top_rank": 10, "weight_cap": 0.11}
VARIANTS = {
    "tse_copy": (TSE, {"stock_count": 45}),
    "top_ten": (NIKKEI, TOP_TEN),
    "top_ten_in_june": ("top_ten", {"base_month": 6}),  # its base date is AS_OF
    "top_ten_in_july": ("top_ten", {"base_month": 7}),
    "swaps_tonight": (NOMURA, {"base_month": 6, "effective_day": 1}),
    "announced": (NOMURA, {"base_month": 6, "base_day": 1, "effective_day": 10}),  # on 2026-06-26
}

# Nikkei's price return less the published one. 26 June is left out, and 1 July is after AS_OF.
GAPS_BP = {"2026-06-23": None, "2026-06-24": 0, "2026-06-25": 2, "2026-06-29": 0, AS_OF: -10, NEXT_DAY: 50}
BASKET_DAY, BASKET_SATURDAY = "2026-01-30", "2026-01-31"


@dataclass
class Cast:
    members: list[str]  # of Nikkei and TSE, on BASKET_DAY and on AS_OF
    leaver: str  # delisted from Nikkei's basket of BASKET_DAY
    outranked: str  # at the review that chose that basket
    outsider: str  # never in the Nikkei 225

    @classmethod
    def of(cls, demo):
        def codes(query):
            return [code for (code,) in demo.rows(f"select distinct security_id from {query} order by 1")]

        return cls(
            members=codes(f"""fct_daily_constituents
                where index_id in ('{NIKKEI}', '{TSE}') and trade_date in ('{BASKET_DAY}', '{AS_OF}')
                group by security_id having count(*) = 4"""),
            leaver=codes(f"""fct_index_events where index_id = '{NIKKEI}' and event_type = 'delisting'
                and effective_date between '2025-07-01' and '{BASKET_DAY}'""")[0],
            outranked=codes(f"""fct_review_decisions where index_id = '{NIKKEI}' and base_date = '2025-05-30'
                and reason = 'outranked' and yield_rank > 150""")[0],
            outsider=codes(f"""dim_securities where security_id not in (
                select security_id from fct_review_decisions where index_id = '{NIKKEI}')""")[0],
        )


def plant(demo_data, demo, cast, folder):
    shutil.copytree(demo_data, folder)

    def add(table, columns, rows):
        path = folder / f"{table}.csv"
        old = [pd.read_csv(path, dtype=str)] if path.exists() else []
        pd.concat([*old, pd.DataFrame(rows, columns=columns.split(), dtype=object)]).to_csv(path, index=False)

    securities = pd.read_csv(folder / "securities.csv", dtype=str)
    for code, name in zip(cast.members, [HOSTILE_NAME, *BANK_NAMES], strict=False):
        securities.loc[securities.security_id == code, "name"] = name
    securities.to_csv(folder / "securities.csv", index=False)

    variants = [(name, parent, *change) for name, (parent, changes) in VARIANTS.items() for change in changes.items()]
    add("index_variants", "index_id based_on parameter value", variants)
    add("published_levels", "index_id trade_date return_type level", _published_levels(demo))
    add("published_constituents", "index_id as_of_date security_id weight shares", _published_baskets(demo, cast))

    known, secret, undated, *_ = cast.members
    actions = [
        (known, "split", NEXT_DAY, 2, None, "2026-06-01"),
        (known, "rights", "2026-09-01", 0.1, 100, AS_OF),
        (secret, "split", NEXT_DAY, 3, None, NEXT_DAY),
        (secret, "capital_return", "2026-07-10", None, 5, "2026-07-02"),
        (undated, "split", "2026-07-30", 4, None, None),  # 30 days on
        (undated, "capital_return", "2026-07-31", None, 5, None),
    ]
    add("corporate_actions", "security_id action_type ex_date ratio amount known_date", actions)
    dividend = (known, "2026-07-15", 10, 12, "2026-08-20")
    add("dividends", "security_id ex_date forecast_dps actual_dps actual_known_date", [dividend])
    alerts = [(known, "special_alert", "2026-06-29"), (secret, "special_alert", NEXT_DAY)]
    alerts.append((undated, "special_alert", "2026-06-27"))
    add("designations", "security_id designation start_date", alerts)


def _published_levels(demo):
    query = "select cast(trade_date as varchar), level from fct_index_levels where index_id = ? and return_type = ?"
    rows = [(TSE, day, "total", level) for day, level in demo.rows(query, [TSE, "total"])]
    rows.append((NIKKEI, "2020-01-06", "price", 30_000))  # before the index starts
    ours, level, previous = dict(demo.rows(query, [NIKKEI, "price"])), 50_000, None
    for day, gap in GAPS_BP.items():
        level *= ours[day] / ours[previous] - gap / 1e4 if previous else 1
        rows.append((NIKKEI, day, "price", level))
        previous = day
    return rows


def _published_baskets(demo, cast):
    """Nikkei's has three other names in place of one, and 10 bp moved. TSE's is a fund's shares, one doubled."""
    query = "select security_id, {} from fct_daily_constituents where index_id = ? and trade_date = ?"
    weights = dict(demo.rows(query.format("weight"), [NIKKEI, BASKET_DAY]))
    weights |= dict.fromkeys([cast.leaver, cast.outranked, cast.outsider], weights.pop(cast.members[0]) / 3)
    weights[cast.members[1]] += 0.001
    weights[cast.members[2]] -= 0.001
    shares = dict(demo.rows(query.format("index_shares / 1000"), [TSE, BASKET_DAY]))
    shares[cast.members[0]] *= 2
    return [
        *((NIKKEI, BASKET_SATURDAY, code, weight, None) for code, weight in weights.items()),
        *((TSE, BASKET_DAY, code, None, count) for code, count in shares.items()),
    ]
