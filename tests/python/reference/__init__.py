"""A second implementation of the rulebooks, one day at a time, that the SQL must agree with.

It shares the holiday list with the dbt project and nothing else: its numbers are the rulebooks' own.
"""

from fractions import Fraction

from reference.bloomberg import Bloomberg, BloombergWithFinancials
from reference.nikkei import Nikkei
from reference.nomura import Nomura, NomuraEqual
from reference.tse import Tse

RULEBOOKS = {rules.index_id: rules for rules in (Nikkei, Nomura, NomuraEqual, Bloomberg, BloombergWithFinancials, Tse)}

# Each variant's parent, and its rows of index_variants.
VARIANTS = {
    "nikkei_variant": (
        Nikkei,
        "member_count=30 min_members=28 top_rank=15 buffer_rank=60 weight_cap=0.045 yield_cap_percent=4.5"
        " liquidity_band_size=30 zero_dividend_lag_days=3 level_decimals=3",
    ),
    "nomura_variant": (
        Nomura,
        "member_count=40 top_rank=25 buffer_rank=55 float_cap_share=0.9 liquidity_count=150 doe_share=3/4"
        " weight_cap=0.04 designation_lag_days=2 forecast_provider=broker_a",
    ),
    "bloomberg_variant": (
        Bloomberg,
        "member_count=30 top_rank=15 buffer_rank=45 size_count=130 liquidity_count=80 min_analysts=5",
    ),
    "tse_variant": (
        Tse,
        "stock_count=20 reit_count=3 group_a_share=1/4 stock_issue_cap=0.1 reit_percent_min=3 reit_percent_max=7"
        " pricing_days=3",
    ),
}


def parameters_of(variant_id):
    return dict(setting.split("=") for setting in VARIANTS[variant_id][1].split())


def rules_of(index_id):
    if index_id in RULEBOOKS:
        return RULEBOOKS[index_id]
    parent, _ = VARIANTS[index_id]
    changes = {
        name: int(text) if text.isdigit() else Fraction(text) if text[0].isdigit() else text
        for name, text in parameters_of(index_id).items()
    }
    return type(index_id, (parent,), changes | {"index_id": index_id, "parent_id": parent.index_id})
