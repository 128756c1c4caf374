"""What a user or an index committee adds to a market: opening baskets, overrides and portfolio weights."""

from reference import RULEBOOKS, days
from reference.market import Market, Row

PARENTS = {"nikkei": "nikkei225", "tse": "topix1000"}
OPENINGS = ["index_shares", "incumbents", "weight"]


def add_index_settings(tables, random, scenario, turn):
    """With each `turn`, every index that is opened gets the next kind of opening."""
    market = Market(tables)
    tables |= {"opening_constituents": [], "opening_levels": [], "overrides": [], "portfolio_weights": []}
    for place, index_id in enumerate(scenario.indices):
        if not index_id.startswith(scenario.unopened):
            add_opening(tables, market, random, index_id, OPENINGS[(turn + place + place // 5) % len(OPENINGS)])
    market.tables["opening_constituents"] = [Row(row) for row in tables["opening_constituents"]]
    for index_id in scenario.indices:
        rules = RULEBOOKS[index_id](market)
        add_overrides(tables, market, random, rules)
        if index_id == "tse_df100":
            base = random.choice(rules.reviews).base
            for portfolio, percent in enumerate([52.0, 38.0, 6.5, 3.5], start=1):
                row = {"index_id": index_id, "base_date": base, "portfolio": portfolio, "weight_percent": percent}
                tables["portfolio_weights"].append(row)
    for table in [table for table, rows in tables.items() if not rows]:
        del tables[table]


def payers(market, index_id, day):
    """Sound common stocks of the index's parent, the highest yield first."""
    parent, yields = PARENTS.get(index_id.split("_")[0], "topix"), {}
    for code in market.codes:
        if market.is_listed(code, day) and market.is_member(parent, code, day) and market.price(code, day):
            forecast, accounts = market.forecast(code, day, "nikkei"), market.accounts(code, day)
            is_current = accounts and accounts[0].fiscal_period_end > days.add_months(day, -14)
            if forecast and forecast.dps and is_current:
                yields[code] = forecast.dps / market.price(code, day)
    return sorted(yields, key=yields.get, reverse=True)


def add_opening(tables, market, random, index_id, kind):
    day = random.choice(market.days[25:130] if kind != "incumbents" else market.days[25:55])
    ranked = payers(market, index_id, day)
    members = random.sample(ranked[:90], 48)
    if index_id == "nomura_hd70_equal":  # the next to cut its dividend is a member too
        cuts = [row for row in market.tables["dividend_forecasts"] if row["dps"] == 0 and row["known_date"] > day]
        outsiders = [row.security_id for row in cuts if row.security_id in ranked and row.security_id not in members]
        members[:1] = outsiders[:1]
    for code in members:
        weight = random.randint(100, 300) / 100
        size = {"weight": weight, "index_shares": float(round(weight * 1e8 / market.price(code, day)))}
        if index_id == "tse_df100" and random.random() < 0.5:
            size["index_shares"] = float(market.share_count(code, day) * random.randint(50, 500) / 100_000)
        given = {kind: size[kind]} if kind in size else {}
        tables["opening_constituents"].append({"index_id": index_id, "as_of_date": day, "security_id": code, **given})
    if random.random() < 0.7:
        for return_type in RULEBOOKS[index_id].return_types:
            level = random.randint(100_000, 5_000_000) / 100
            tables["opening_levels"].append({"index_id": index_id, "return_type": return_type, "level": level})


def add_overrides(tables, market, random, rules):
    def override(code, action, **when):
        row = {"index_id": rules.index_id, "security_id": code, "action": action, "reason": "Drawn by lot", **when}
        tables["overrides"].append(row)

    for review in rules.reviews:
        ranked = payers(market, rules.index_id, review.base)
        for code in random.sample(ranked[:30], 2):
            override(code, "exclude", base_date=review.base)
        override(random.choice(ranked[50:]), "include", base_date=review.base)
        for day in random.sample(days.between(review.base, days.shift(review.base, 120)), 6):
            override(ranked.pop(random.randrange(30)), "remove", effective_date=day + random.randint(0, 1) * days.DAY)
