"""Tokyo Stock Exchange Dividend Focus 100."""

from datetime import date
from fractions import Fraction
from itertools import product

from reference import days
from reference.arithmetic import capped_weights, round_half_up, take_seats, top_share
from reference.market import TOKYO, holds, latest
from reference.rulebook import Basket, Review, Rulebook

LOWEST, HIGHEST = Fraction("0.00001"), Fraction("9.99999")
PORTFOLIOS = (1, 2, 3, 4)
YEAR_ENDS = {1: (3, 9), 2: (6, 12), 3: (3, 9), 4: (6, 12)}
SPARE_YEAR_ENDS = {3: (2, 8), 4: (5, 11)}


def coefficient(number):
    return min(max(round_half_up(number, 5), LOWEST), HIGHEST)


def optimise(quarter_yields, reit_percents):
    """Whole percents for the four portfolios, given each one's yield in each calendar quarter."""
    variances, steady = {}, []
    for percents in product(range(40, 51), range(40, 51), reit_percents, reit_percents):
        if sum(percents) == 100:
            quarters = [sum(p * y[q] for p, y in zip(percents, quarter_yields, strict=True)) for q in range(4)]
            mean = sum(quarters) / 4
            variances[percents] = sum((quarter - mean) ** 2 for quarter in quarters)
            if all(abs(quarter - mean) <= mean / 100 for quarter in quarters):
                steady.append(percents)
    least = min(variances.values())
    tied = steady or [percents for percents, variance in variances.items() if variance == least]
    return min(tied, key=lambda ps: (sum((p - aim) ** 2 for p, aim in zip(ps, (45, 45, 5, 5), strict=True)), ps))


class Tse(Rulebook):
    index_id = "tse_df100"
    base_date = date(2010, 2, 26)
    base_value = 1_000
    stock_count, reit_count = 45, 5
    group_a_share, stock_issue_cap = Fraction(1, 3), Fraction(1, 5)
    reit_percent_min = reit_percent_max = 5
    pricing_days = 6

    def __init__(self, market):
        super().__init__(market)
        self.coefficients = {}  # (base date, code) -> the review's coefficient

    @classmethod
    def schedule(cls, year):
        reviews = []
        for first in (date(year, 1, 1), date(year, 7, 1)):
            wednesday = first + (2 - first.weekday()) % 7 * days.DAY
            base = wednesday + 7 * days.DAY if wednesday in days.HOLIDAYS else wednesday
            reviews.append(Review(base, days.last_trading_day(first)))
        return reviews

    def window_start(self, base):
        return base

    def designations(self, code, *kinds):
        return [spell for spell in self.market.designations(code, *kinds) if spell.exchange in (None, TOKYO)]

    # I, II.3(1): the selection

    def is_excluded(self, code, base):
        if base.year == 2028 and any(holds(spell, base) for spell in self.designations(code, "topix_phase_out")):
            self.seen["phase-out"] += 1
            return True
        ending = self.market.ending(code, base)
        spells = self.designations(code, "pending_reorganisation", "to_be_delisted", "special_alert")
        return any(holds(spell, base) for spell in spells) or (ending and (ending.announced or date.max) <= base)

    def select(self, review, incumbents):
        market, base = self.market, review.base
        priced = [code for code in market.codes if market.is_listed(code, base) and self.price(code, base)]
        stocks = [code for code in priced if market.is_member("topix1000", code, base)]
        reits = [code for code in priced if market.is_member("tse_reit", code, base)]
        caps = {
            c: market.float_cap(c, base) * (latest(market.rows["shares", c], base).topix_factor or 1) for c in stocks
        }
        caps |= {code: self.price(code, base) * market.share_count(code, base) for code in reits}
        forecasts = {c: self.books.forecast(c, base, "company" if c in reits else "toyo_keizai") for c in caps}
        yields = {
            code: forecast.annual_dps / self.price(code, base) for code, forecast in forecasts.items() if forecast
        }
        months = {code: market.year_end_month(code, base, forecasts[code]) for code in caps}
        by_size = sorted(caps, key=lambda code: (-caps[code], code))
        allowed = [code for code in by_size if not self.is_excluded(code, base)]
        large_reits = top_share([code for code in by_size if code in reits], caps, Fraction(4, 5))

        weights = {}
        for number in PORTFOLIOS:
            kind, seats = (stocks, self.stock_count) if number <= 2 else (reits, self.reit_count)
            portfolio = [code for code in allowed if code in kind and months[code] in YEAR_ENDS[number]]
            if number > 2 and base > date(2023, 10, 27):
                self.seen["REIT screen"] += 1
                large = [code for code in portfolio if code in large_reits]
                spare = [code for code in allowed if code in reits and months[code] in SPARE_YEAR_ENDS[number]]
                portfolio = take_seats(max(len(large), seats), large, portfolio, spare)
            quarters = {(month - 1) // 3 for month in YEAR_ENDS[number]}
            named = self.announced.get(base) or self.overridden("include", base)
            included = [code for code in named if code in kind and (months[code] - 1) // 3 in quarters]
            ranked = sorted((c for c in portfolio if c in yields), key=lambda code: (-yields[code], -caps[code], code))
            self.note_ranking(base, ranked)
            groups = self.groups(portfolio, caps, yields)
            chosen = take_seats(seats, included, *groups, barred=self.overridden("exclude", base))
            if base in self.announced:
                chosen = included
            cap = self.stock_issue_cap if number <= 2 else Fraction(1, 2)
            weights[number] = capped_weights({code: caps[code] for code in chosen}, cap)
            self.seen["weight cap"] += cap in weights[number].values()

        percents = self.portfolio_percents(base, weights, yields, months)
        total = sum(percents[number] for number in PORTFOLIOS if weights[number])
        targets = {code: w * percents[number] / total for number in PORTFOLIOS for code, w in weights[number].items()}
        return self.fix_shares(review, targets)

    def groups(self, portfolio, caps, yields):
        """Groups A to D, each with the largest first. B repeats A, and C repeats both."""
        by_yield = sorted(portfolio, key=lambda code: (-yields.get(code, 0), -caps[code], code))
        by_size = sorted(portfolio, key=lambda code: (-caps[code], code))
        thirds = [top_share(by_yield, caps, share) for share in (self.group_a_share, Fraction(2, 3))]
        a, b = ([code for code in by_size if code in third and yields.get(code)] for third in thirds)
        return a, b, [code for code in by_size if yields.get(code) != 0], by_size

    # II.4(2): the coefficients

    def portfolio_percents(self, base, weights, yields, months):
        rows = self.inherited_rows("portfolio_weights")
        given = {row.portfolio: row.weight_percent for row in rows if row.base_date == base}
        if given:
            self.seen["given portfolio weights"] += 1
            return given
        quarter_yields = [[0] * 4 for _ in PORTFOLIOS]
        for number, members in weights.items():
            for code, weight in members.items():
                quarter = (months[code] - 1) // 3
                for paid_in in (quarter, (quarter + 2) % 4):
                    quarter_yields[number - 1][paid_in] += float(weight * yields.get(code, 0) / 2)
        reit_percents = range(self.reit_percent_min, self.reit_percent_max + 1)
        return dict(zip(PORTFOLIOS, optimise(quarter_yields, reit_percents), strict=True))

    def fix_shares(self, review, targets):
        market, base, effective = self.market, review.base, review.effective
        pricing = min(days.shift(effective, -self.pricing_days), market.days[-1])
        counts = {code: market.share_count(code, effective) for code in targets}
        caps = {c: counts[c] * self.price(c, pricing) / market.split_factor(c, pricing, effective) for c in targets}
        total = sum(caps.values())
        raw = {code: targets[code] / (caps[code] / total) for code in targets}
        scale = min(1, HIGHEST / max(raw.values()))
        self.seen["coefficients scaled down"] += scale < 1
        basket = Basket(review)
        for code in targets:
            self.selections[base, code] = targets[code]
            self.coefficients[base, code] = coefficient(raw[code] * scale)
            shares = counts[code] * self.coefficients[base, code] / market.split_factor(code, base, effective)
            basket.add(code, shares, self.price(code, base))
        return basket

    # II.3(2) to (4), II.4(3): between reviews

    def admits_successor(self, code, day):
        security = self.market.security(code, day)
        return self.market.is_member("topix", code, day) or (security and security.security_type == "reit")

    def maintain(self, basket, day):
        self.members_at_open = set(basket.holdings)
        return super().maintain(basket, day)

    def acquirer_gains(self, basket, code, day):
        """An acquirer that is itself delisted today is judged by its last day, so that it can pass the seat on."""
        dates = [day] if self.market.is_listed(code, day) else [day, days.shift(day, -1)]
        in_parent = any(self.market.is_member(parent, code, each) for parent in ("topix", "tse_reit") for each in dates)
        return in_parent and code not in self.members_at_open

    def removals(self, code, day):
        for spell in self.designations(code, "to_be_delisted", "special_alert"):
            if days.shift(spell.start_date, 4) == day:
                yield "designation"
        if any(self.market.leaves(parent, code, day) for parent in ("topix", "tse_reit")):
            yield "parent_exit"
        yield from super().removals(code, day)

    def refill(self, basket, removed, day):
        for code, holding in basket.holdings.items():
            for action in self.market.capital_changes(code, day):
                lists = action.effective_date and action.related_security_id in self.market.codes
                if action.action_type == "spin_off" and lists:
                    basket.children.append((action, holding.shares * action.ratio))
        for action, shares in basket.children:
            if days.on_or_after(action.effective_date) == day:
                self.note("spin_off_listing", action.related_security_id)
                basket.add(action.related_security_id, shares, action.amount / action.ratio)

    def change_capital(self, basket, holding, action, day):
        super().change_capital(basket, holding, action, day)
        if action.action_type == "rights" and day > basket.review.effective:
            holding.shares *= 1 + action.ratio

    def change_share_count(self, basket, code, holding, day):
        market, yesterday = self.market, days.shift(day, -1)
        has_new_row = any(yesterday < row["effective_date"] <= day for row in market.rows["shares", code])
        if not has_new_row or day <= basket.review.effective:
            return
        before = market.share_count(code, yesterday) * market.split_factor(code, yesterday, day)
        count = market.share_count(code, day)
        if not before or abs(count - before) < 1:
            return
        if basket.is_given and abs(before * coefficient(holding.shares / before) - holding.shares) >= 1:
            self.note("given shares with no coefficient")
            return
        self.note("coefficient_review", code)
        holding.shares = count * coefficient(holding.shares / count)

    # II.1, II.2: the levels

    def true_up_day(self, ex_date, known):
        seventh = days.on_or_before(days.add_months(ex_date.replace(day=7), 3))
        if ex_date < date(2020, 4, 1) and known <= seventh:
            self.seen["early true-up" if seventh.day == 7 else "early true-up before a closed 7th"] += 1
            return seventh
        return days.first_month_end_from(max(days.shift(known, 2), ex_date))

    def shown(self, level):
        return round_half_up(level, 2)

    def calculate(self, day, opening_value, closing_value, payouts):
        dividends = sum(payout.amount for payout in payouts) + self.due_today(day, opening_value, payouts)
        self.chain["price"] *= float(closing_value / opening_value)
        self.chain["total"] *= closing_value / (opening_value - dividends)
