"""Who a review lets in, and what it gives TSE's portfolios."""

from .facts import (
    BLOOMBERG,
    FIRST_DAY,
    NOMURA,
    REVIEW_OF_B_AND_C,
    TSE,
    candidate,
    close,
    company,
    designation,
    example,
    in_nagoya,
    parameters,
    review_of,
    share_count,
)


@example(
    [NOMURA],
    [REVIEW_OF_B_AND_C, parameters(fixing_month=7, fixing_day=15), [candidate(name) for name in "DEFG"]],
    designation("D", "to_be_delisted", "2025-08-15"),
    designation("E", "to_be_delisted", "2025-08-18"),
    designation("F", "supervision", "2025-08-01"),
    [
        designation("G", "to_be_delisted", "2025-08-12", exchange="tokyo"),
        in_nagoya("G", "2025-08-01", "2025-08-08", 1000),
    ],
)
def test_stock_designated_for_delisting_by_the_base_date_takes_no_seat(index):
    """D is designated on the base date and E after it. F is only under supervision, and G stays listed in Nagoya."""
    assert index.decided("reason", "DEFG") == {"D": "designated"} | dict.fromkeys("EFG", "outranked")


def giant(name, billions, issuer, parents=("bloomberg_japan",)):
    shares = share_count(name, "2025-08-01", billions * 1e6)
    return [candidate(name, parents=parents), shares, company(name, issuer_id=issuer)]


@example(
    [BLOOMBERG],
    [REVIEW_OF_B_AND_C, parameters(size_count=2)],
    [giant("D", 40, "X"), giant("E", 70, "X"), close("D", FIRST_DAY, 1000, traded_value=2e6)],
    [giant("F", 50, "Y"), giant("G", 55, "Y", parents=())],
    giant("H", 100, "Z"),
)
def test_size_cut_ranks_issuers_by_all_their_classes(index):
    """X has ¥110bn, and Y ¥105bn with a class outside the parent. D is X's most traded class."""
    assert index.decided("reason", "DEFH") == {
        "D": "outranked",
        "E": "other_share_class",
        "F": "outranked",
        "H": "too_small",
    }


def from_october(name, year_end, dividend_yield, universe, security_type):
    """Too late for the other examples' reviews, which have only portfolio 1."""
    return [
        candidate(name, dividend_yield=dividend_yield, since="2025-10-01", parents=[universe]),
        company(name, fiscal_year_end_month=year_end, security_type=security_type),
    ]


@example(
    [TSE],
    [candidate("B", 2000), candidate("C", 500), review_of("B", "C", base_date="2025-10-01"), parameters(base_month=10)],
    from_october("D", 12, 0.02, "topix1000", "common"),
    [from_october("E", 3, 0.06, "tse_reit", "reit"), from_october("F", 6, 0.02, "tse_reit", "reit")],
)
def test_reit_portfolios_weigh_five_percent_each(index):
    """Portfolios 1 and 3 pay far more, so the optimiser goes to its bounds in favour of 2 and 4."""
    weights = index.decided("portfolio_weight", "BDEF", "fct_review_constituents")
    assert weights == {"B": 0.40, "D": 0.50, "E": 0.05, "F": 0.05}
