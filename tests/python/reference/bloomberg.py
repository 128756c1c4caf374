"""Bloomberg Japan High Dividend 50, without financials and with them."""

from collections import Counter, defaultdict
from datetime import date
from fractions import Fraction

from reference import days
from reference.arithmetic import take_seats
from reference.rulebook import Review, Rulebook

PARENT = "bloomberg_japan"
TAX = 0.15315


class Bloomberg(Rulebook):
    index_id = "bloomberg_jxfd50"
    base_date = date(2015, 4, 15)
    base_value = 1_000
    return_types = ("price", "total", "net")
    member_count, top_rank, buffer_rank = 50, 25, 75
    size_count, liquidity_count, min_analysts = 500, 400, 3

    @classmethod
    def schedule(cls, year):
        bases = [days.last_trading_day(date(year, month, 1)) for month in (3, 6, 9, 12)]
        return [Review(base, days.shift(base, 11)) for base in bases]

    def window_start(self, base):
        return base - 89 * days.DAY

    # Sections 2 and 3: the review

    def is_eligible(self, code, day, has_parent):
        market = self.market
        security = market.security(code, day)
        if security.security_type == "reit" or (security.bics_code or "").startswith("151011"):
            return False
        return market.is_member(PARENT, code, day) if has_parent else security.security_type == "common"

    def is_screened_out(self, security):
        if security.bics_code:
            return security.bics_code.startswith("14")
        return security.tse_sector_code in ("7050", "7100", "7150", "7200")

    def blend(self, code, day):
        """Each open period's forecast, with its share of the next 365 days."""
        shares, previous = {}, day
        forecasts = self.books.forecasts(code, day, "bloomberg")
        for forecast in forecasts[:-1]:
            after = max(previous, days.add_months(forecast.stated_end + days.DAY, -forecast.months) - days.DAY)
            shares[forecast] = Fraction(max((min(forecast.stated_end, day + 365 * days.DAY) - after).days, 0), 365)
            previous = max(day, forecast.stated_end)
        if forecasts:
            shares[forecasts[-1]] = 1 - sum(shares.values())
        self.seen["blend of three periods"] += sum(share > 0 for share in shares.values()) > 2
        self.seen["finished year in a blend"] += len(forecasts) > 2 and forecasts[0].stated_end < day
        return shares

    def is_covered_and_profitable(self, code, day, blend):
        accounts = self.books.accounts(code, day)
        if not blend or not accounts:
            return False
        is_covered = max(blend, key=blend.get).analysts >= self.min_analysts
        self.seen["analysts of a later period"] += is_covered != (next(iter(blend)).analysts >= self.min_analysts)
        return is_covered and accounts[0].net_income > 0

    def select(self, review, incumbents):
        market, base = self.market, review.base
        has_parent = market.has_universe(PARENT, base)
        priced = [code for code in market.codes if market.is_listed(code, base) and self.price(code, base)]
        caps = {code: market.float_cap(code, base) for code in priced}
        issuers = {code: market.security(code, base).issuer_id or code[:4] for code in priced}
        issuer_caps = Counter()
        for code in priced:
            issuer_caps[issuers[code]] += caps[code]
        eligible = [code for code in priced if self.is_eligible(code, base, has_parent)]
        traded = {code: market.average_traded_value(code, self.window_start(base), base) for code in eligible}
        classes = defaultdict(list)
        for code in sorted(eligible, key=lambda code: (code not in incumbents, -traded[code], -caps[code], code)):
            classes[issuers[code]].append(code)
        self.seen["member keeps its class"] += sum(max(c, key=traded.get) != c[0] for c in classes.values())
        by_issuer_size = sorted(classes, key=lambda issuer: (-issuer_caps[issuer], min(classes[issuer])))
        largest = {classes[issuer][0] for issuer in by_issuer_size[: self.size_count]}
        by_size = sorted((codes[0] for codes in classes.values()), key=lambda code: (-caps[code], code))
        self.seen["large only with its other classes"] += len(largest - set(by_size[: self.size_count]))
        allowed = [code for code in by_size if not self.is_screened_out(market.security(code, base))]
        liquid = sorted((code for code in allowed if code in largest), key=lambda code: -traded[code])

        blends = {code: self.blend(code, base) for code in allowed}
        yields = {
            code: sum(share * forecast.annual_dps for forecast, share in blend.items()) / self.price(code, base)
            for code, blend in blends.items()
        }
        passed = [c for c in liquid[: self.liquidity_count] if self.is_covered_and_profitable(c, base, blends[c])]
        ranked = sorted(passed, key=lambda code: (-yields[code], -caps[code], code))
        self.note_ranking(base, ranked)
        self.seen["fill by float cap"] += len(ranked) < self.member_count
        kept = [code for code in ranked[self.top_rank : self.buffer_rank] if code in incumbents]
        fill = [code for code in allowed if yields[code] > 0]
        included, excluded = self.overridden("include", base), self.overridden("exclude", base)
        chosen = take_seats(self.member_count, included, ranked[: self.top_rank], kept, ranked, fill, barred=excluded)
        chosen = self.announced.get(base, chosen)
        return self.buy(review, {code: Fraction(1, len(chosen)) for code in chosen})

    # Section 4: between reviews

    def acquirer_gains(self, basket, code, day):
        return code in basket.holdings

    def earn(self, holding, dividend, day):
        payout = super().earn(holding, dividend, day)
        if payout.is_special:
            self.note("special_dividend", dividend.security_id)
            holding.price -= payout.amount / holding.shares
        return payout

    def change_capital(self, basket, holding, action, day):
        value = holding.shares * holding.price
        super().change_capital(basket, holding, action, day)
        if action.action_type in ("rights", "spin_off"):
            holding.shares = value / holding.price

    # The levels

    def true_up_day(self, ex_date, known):
        return days.on_or_after(known + days.DAY)

    def begin(self, value):
        self.points = defaultdict(float)

    def calculate(self, day, opening_value, closing_value, payouts):
        previous = self.chain["price"]
        divisor = float(opening_value / previous)
        level = self.chain["price"] = closing_value / divisor
        for kind, kept in (("total", 1), ("net", 1 - TAX)):
            for payout in payouts:
                # The price level has kept a special dividend whole, so only its tax is left to count.
                self.points[day, kind] += (kept - 1 if payout.is_special else kept) * payout.amount / divisor
                self.points[payout.true_up_day, kind] += kept * payout.true_up / divisor
            self.chain[kind] *= (level + self.points[day, kind]) / previous

    def publish(self, day, basket):
        super().publish(day, basket)
        holiday = day + days.DAY
        while holiday < min(days.shift(day, 1), self.market.days[-1]):
            if holiday.weekday() < 5:
                self.levels.update({(holiday, kind): level for kind, level in self.chain.items()})
            holiday += days.DAY


class BloombergWithFinancials(Bloomberg):
    index_id = "bloomberg_hd50"

    def is_screened_out(self, security):
        return False
