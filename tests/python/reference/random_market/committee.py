"""What a user or an index committee adds to a market: given baskets, overrides and portfolio weights."""

from reference import RULEBOOKS, days
from reference.market import Market, Row

PARENTS = {"nikkei": "nikkei225", "tse": "topix1000"}
OPENINGS = ["index_shares", "incumbents", "weight"]
SIBLINGS = ("nomura_hd70_equal", "bloomberg_hd50")
FATES = ["interrupted", "run", "announced", "replaced"]  # of a review
TABLES = ("opening_constituents", "opening_levels", "official_baskets", "overrides", "portfolio_weights")


def add_index_settings(tables, random, scenario, turn):
    """With each `turn`, every index that is opened gets the next kind of opening, and each review the next fate."""
    market = Market(tables)
    for place, index_id in enumerate(scenario.indices):
        committee = Committee(market, random, index_id)
        if not index_id.startswith(scenario.unopened):
            committee.open(OPENINGS[(turn + place + place // 5) % len(OPENINGS)], as_official=turn % 2)
        committee.oversee(turn + place)
    tables |= {table: list(map(dict, market.tables[table])) for table in TABLES if market.tables[table]}


class Committee:
    def __init__(self, market, random, index_id):
        self.market, self.random, self.index_id = market, random, index_id

    def write(self, table, **row):
        self.market.tables[table].append(Row(row, index_id=self.index_id))

    def payers(self, day, parent=None):
        """Sound common stocks of the index's parent, the highest yield first."""
        market, parent, yields = self.market, parent or PARENTS.get(self.index_id.split("_")[0], "topix"), {}
        for code in market.codes:
            if market.is_member(parent, code, day) and market.is_listed(code, day) and market.price(code, day):
                forecast, accounts = market.books.forecast(code, day, "nikkei"), market.books.accounts(code, day)
                if forecast and forecast.dps and accounts and accounts[0].end > days.add_months(day, -14):
                    yields[code] = float(forecast.annual_dps / market.price(code, day))
        return sorted(yields, key=yields.get, reverse=True)

    # Given baskets

    def give(self, table, dated, members, kind):
        """Write a basket, and return the value of its index shares."""
        market, day, value = self.market, days.on_or_before(dated), 0
        scale = self.random.choice([1e8, 1e8, 3e9])
        for code in members:
            weight, price = self.random.randint(100, 300) / 100, market.price(code, day, "nomura" in self.index_id)
            size = {"weight": weight, "index_shares": float(round(weight * scale / price))}
            if self.index_id == "tse_df100" and self.random.random() < 0.5:
                size["index_shares"] = float(market.share_count(code, day) * self.random.randint(50, 500) / 100_000)
            self.write(table, as_of_date=dated, security_id=code, **({kind: size[kind]} if kind in size else {}))
            value += size["index_shares"] * price
        return value

    def open(self, kind, as_official):
        """A sibling, which has no variant to start, may have its first basket among the official ones."""
        market, random = self.market, self.random
        day = random.choice(market.days[25:130] if kind != "incumbents" else market.days[25:55])
        ranked = self.payers(day)
        members = random.sample(ranked[:90], 48)
        if self.index_id == "nomura_hd70_equal":  # the next to cut its dividend is a member too
            cuts = [row for row in market.tables["dividend_forecasts"] if row["dps"] == 0 and row["known_date"] > day]
            members[:1] = [row.security_id for row in cuts if row.security_id in set(ranked) - set(members)][:1]
        is_official = as_official and self.index_id in SIBLINGS and kind != "incumbents"
        value = self.give("official_baskets" if is_official else "opening_constituents", day, members, kind)
        has_divisor = kind == "index_shares" and not is_official
        if has_divisor or random.random() < 0.7:
            for return_type in RULEBOOKS[self.index_id].return_types:
                level = random.randint(100_000, 5_000_000) / 100
                divisor = round(value / level * 1.00003, 4) if has_divisor and return_type == "price" else None
                self.write("opening_levels", return_type=return_type, level=level, divisor=divisor)

    def publish_basket(self, rules, day):
        """At times it is dated on the closed day after, or holds a company that awaits its successor."""
        market, random = self.market, self.random
        waiting = [
            code
            for code in market.codes
            if (ending := market.ending(code, day)) and ending.day <= day < ending.completion
            if rules.has_successor(ending) and market.price(code, day)
        ]
        members = random.sample(self.payers(day)[:90], 47) + waiting[:1]
        dated = days.shift(day, 1) - days.DAY if random.random() < 0.7 else day
        self.give("official_baskets", dated, members, random.choice(["weight", "index_shares"]))

    def announce(self, base):
        members = self.random.sample(self.payers(base)[:90], self.random.choice([48, 50, 70]))
        if self.index_id == "tse_df100":
            members += self.payers(base, "tse_reit")[:10]
        self.give("official_baskets", base, members, "names")

    # Reviews, and what comes between them

    def oversee(self, turn):
        random, last = self.random, self.market.days[-1]
        rules = RULEBOOKS[self.index_id](self.market)
        bases = {review.base for review in rules.reviews}
        closes = {random.choice([day for day in days.between(rules.start, last) if day not in bases])}
        for number, review in enumerate(rules.reviews):
            fate = FATES[(turn + number) % len(FATES)]
            if fate == "announced":
                self.announce(review.base)
            elif fate == "interrupted":
                pending = days.between(review.base, review.rebalance)
                closes.add(random.choice([review.base, *random.sample(pending, min(2, len(pending)))]))
            elif fate == "replaced" and len(rules.reviews) > 1:
                closes.add(review.rebalance)
            self.add_overrides(review, is_announced=fate == "announced")
        for day in sorted(closes):
            if rules.start < day <= last:
                self.publish_basket(rules, day)
        if self.index_id == "nikkei_hdy50":
            self.bar_from_top_ups(rules.start, bases)
        if self.index_id == "tse_df100":
            base = random.choice([review for review in rules.reviews if review.rebalance not in closes]).base
            for portfolio, percent in enumerate([52.0, 38.0, 6.5, 3.5], start=1):
                self.write("portfolio_weights", base_date=base, portfolio=portfolio, weight_percent=percent)

    def override(self, code, action, **when):
        self.write("overrides", security_id=code, action=action, reason="Drawn by lot", **when)

    def add_overrides(self, review, is_announced):
        random, ranked = self.random, self.payers(review.base)
        if not is_announced:
            for code in random.sample(ranked[:30], 2):
                self.override(code, "exclude", base_date=review.base)
            self.override(random.choice(ranked[50:]), "include", base_date=review.base)
        removals = random.sample(days.between(review.base, days.shift(review.base, 120)), 6)
        if self.index_id == "nikkei_hdy50":  # enough for a top-up before the basket takes effect
            removals += random.choices(days.between(review.base, review.rebalance), k=5)
        for day in removals:
            code = ranked.pop(random.randrange(30))
            self.override(code, "remove", effective_date=day + random.randint(0, 1) * days.DAY)

    def bar_from_top_ups(self, start, bases):
        month_ends = {days.last_trading_day(day) for day in days.between(start, self.market.days[-25])}
        for day in sorted(month_ends - bases)[::2]:
            for code in self.random.sample(self.payers(day)[:20], 8):
                self.override(code, "exclude", base_date=day)
