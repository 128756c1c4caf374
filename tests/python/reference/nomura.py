"""Nomura Japan Equity High Dividend 70: total dividend weighted, and equally weighted."""

from datetime import date
from fractions import Fraction

from reference import days
from reference.arithmetic import capped_weights, take_seats, top_share
from reference.books import Report
from reference.market import holds
from reference.rulebook import Review, Rulebook

BANK_OF_JAPAN = "8301"


class Nomura(Rulebook):
    index_id = "nomura_hd70_tdw"
    base_date = date(2000, 12, 29)
    base_value = 10_000
    composite = True
    forecast_provider = "nomura"
    member_count, top_rank, buffer_rank = 70, 50, 90
    float_cap_share, liquidity_count, doe_share = Fraction(85, 100), 500, Fraction(2, 3)
    weight_cap = Fraction(5, 100)
    designation_lag_days = 4

    @classmethod
    def schedule(cls, year):
        return [Review(days.on_or_before(date(year, 1, 15)), days.on_or_after(date(year, 2, 10)))]

    def window_start(self, base):
        return days.shift(base, -59)

    # 2.1: the universe

    def in_universe(self, code, review):
        market, base = self.market, review.base
        fixing = days.on_or_before(date(base.year if base.month > 10 else base.year - 1, 10, 15))
        if not market.is_listed(code, base) or self.price(code, base) is None:
            return False
        if market.security(code, base).security_type != "common" or code == BANK_OF_JAPAN:
            return False
        placed = [
            owner
            for owner in self.listed_on(max(fixing, market.days[0]), code, base)
            if not any(holds(spell, fixing) for spell in market.designations(owner, "to_be_delisted", "supervision"))
        ]
        if not placed:
            return False
        self.seen["inherited place"] += code not in placed
        for spell in market.designations(code, "to_be_delisted"):
            if spell.start_date <= base and (removal := self.designated_out(spell)) and removal >= fixing:
                self.seen["designated just before the base date"] += removal > base
                return False
        return not any(
            spell.start_date <= base
            and fixing < (spell.end_date or date.max)
            and (spell.stated_end is None or spell.stated_end - days.DAY <= review.effective)
            for spell in market.designations(code, "tender_offer")
        )

    def listed_on(self, fixing, code, base):
        """Those of the company and its predecessors that were listed on the fixing date, or awaited a successor."""
        market = self.market
        firsts = [line[0] for line in market.lines(code, base)[1:]]
        listings = [(code, base)] + [(ending.code, ending.eve) for ending in firsts if fixing < ending.completion]
        starts = [(owner, market.listed_since(owner, day, composite=True)) for owner, day in listings]
        return [owner for owner, start in starts if start <= fixing]

    # 2.2: the selection

    def forecast(self, code, base):
        """Footnote 3."""
        forecasts = self.books.forecasts(code, base, self.forecast_provider)
        ahead = [f for f in forecasts if days.month_end(base) < f.end <= days.month_end(base, 12)]
        return ahead[-1] if ahead else next(iter(forecasts), None)

    def is_cut_before_announcement(self, code, forecast, review):
        """Footnote 4."""
        eve = min(days.shift(review.effective, -11), self.market.days[-1])
        used, own = (
            next((later for later in self.books.forecasts(code, eve, provider) if later.end == forecast.end), None)
            for provider in (self.forecast_provider, "company")
        )
        if not forecast.dps or used is None:
            return False
        is_confirmed = own.provider == "company" and own.dps == 0 and own.known >= used.known
        self.seen["zero that only the company has announced"] += is_confirmed and used.dps > 0
        return used.dps == 0 or is_confirmed

    def had_a_loss(self, code, base):
        """Footnote 5."""
        return any(
            days.month_end(base, -40) < report.end <= days.month_end(base, -4) and report.recurring_profit < 0
            for report in self.books.accounts(code, base)
        )

    def dividends_and_equity(self, code, base):
        """Footnote 7: this year's, last year's and the year before's total dividends, each with its equity."""
        reports, blank = self.books.accounts(code, base)[:2], Report(base)
        if reports and days.add_months(reports[0].end, 18) <= base:
            reports = [blank, reports[0]]
        last, before = [*reports, blank, blank][:2]
        if days.add_months(before.end, 30) <= base:
            before = blank
        forecast = self.forecast(code, base)
        return [
            (forecast.dps * self.market.share_count(code, base) if forecast else 0, last.shareholders_equity),
            (last.total_dividends, last.shareholders_equity),
            (before.total_dividends, before.shareholders_equity),
        ]

    def last_screen(self, passed, base):
        doe = {
            code: sum(Fraction(paid) / equity for paid, equity in self.dividends_and_equity(code, base) if equity) / 3
            for code in passed
        }
        return top_share(sorted(passed, key=lambda code: -doe[code]), dict.fromkeys(passed, 1), self.doe_share)

    def select(self, review, incumbents):
        market, base = self.market, review.base
        caps = {code: market.float_cap(code, base, True) for code in market.codes if self.in_universe(code, review)}
        universe = sorted(caps, key=lambda code: (-caps[code], code))
        traded = {code: market.average_traded_value(code, self.window_start(base), base, True) for code in universe}
        liquid = sorted(universe, key=lambda code: -traded[code])[: self.liquidity_count]
        large = top_share(universe, caps, self.float_cap_share)
        passed = self.last_screen([code for code in large if code in liquid and not self.had_a_loss(code, base)], base)

        forecasts = {code: forecast for code in passed if (forecast := self.forecast(code, base))}
        ranked = sorted(forecasts, key=lambda code: (-forecasts[code].dps / self.price(code, base), -caps[code], code))
        self.note_ranking(base, ranked)
        cut = {code for code in ranked if self.is_cut_before_announcement(code, forecasts[code], review)}
        self.seen["cut before the announcement"] += len(cut & set(ranked[: self.top_rank]))
        self.seen["period of other than twelve months"] += any(f.months != 12 for f in forecasts.values())
        included = self.overridden("include", base)
        barred = (cut | set(self.overridden("exclude", base))) - set(included)
        kept = [code for code in ranked[self.top_rank : self.buffer_rank] if code in incumbents]
        new = [code for code in ranked[self.top_rank :] if code not in incumbents]
        chosen = take_seats(self.member_count, included, ranked[: self.top_rank], kept, new, barred=barred)
        weights = self.weigh(self.announced.get(base, chosen), base)
        return self.buy(review, weights, [code for code in ranked if code not in barred])

    def weigh(self, chosen, base):
        """3.3."""
        totals = {code: sum(paid for paid, _ in self.dividends_and_equity(code, base)) for code in chosen}
        weights = capped_weights(totals, self.weight_cap)
        self.seen["weight cap"] += self.weight_cap in weights.values()
        return weights

    # 4: between reviews

    def admits_successor(self, code, day):
        return True

    def acquirer_gains(self, basket, code, day):
        return True

    def last_day_out(self, ending):
        return ending.day if ending.kind == "delisting" else ending.completion

    def absorbed(self, basket, day):
        """The members that are delisted and wait for their merger day."""
        for code, holding in basket.holdings.items():
            ending = self.market.ending(code, day)
            if ending and ending.kind == "merger" and ending.day <= day:
                yield holding, ending, ending.ratio * self.market.split_factor(ending.heir, ending.day, day)

    def maintain(self, basket, day):
        payouts = super().maintain(basket, day)
        for holding, ending, _ in self.absorbed(basket, day):
            if day == ending.day:
                self.note("valued through the acquirer")
                holding.price -= ending.cash
        return payouts

    def mark(self, basket, day):
        super().mark(basket, day)
        moved = [code for code in basket.holdings if len(self.market.quotes[code]) > 1]
        self.seen["exchange move"] += day.day == 1 and any(self.market.has_moved(code, day) for code in moved)
        for holding, ending, ratio in self.absorbed(basket, day):
            holding.price = ratio * self.price(ending.heir, day)

    def designated_out(self, spell):
        """The day on which a designation for delisting removes the stock. None if it stays listed elsewhere."""
        day = days.on_or_after(spell.start_date)
        spells = self.market.designations(spell.security_id, "to_be_delisted")
        designated = {other.exchange for other in spells if other is spell or holds(other, day)}
        window = days.between(days.shift(day, -59), day)
        quoted = {
            name for name, rows in self.market.quotes[spell.security_id].items() if any(d in rows for d in window)
        }
        return days.shift(day, self.designation_lag_days) if None in designated or quoted <= designated else None

    def removals(self, code, day):
        for spell in self.market.designations(code, "to_be_delisted"):
            if days.shift(spell.start_date, self.designation_lag_days) == day:
                if self.designated_out(spell):
                    yield "designation"
                else:
                    self.note("still listed elsewhere")
        yield from super().removals(code, day)

    # 5.1: the levels

    def uses_actual(self, ex_date):
        return ex_date < date(2011, 12, 1)

    def true_up_day(self, ex_date, known):
        return days.first_month_end_from(max(known + days.DAY, ex_date))

    def calculate(self, day, opening_value, closing_value, payouts):
        dividends, true_ups = sum(payout.amount for payout in payouts), self.due_today(day, opening_value, payouts)
        self.chain["price"] *= float(closing_value / opening_value)
        self.chain["total"] *= (closing_value + dividends) / (opening_value - true_ups)


class NomuraEqual(Nomura):
    """Fig. 1."""

    index_id = "nomura_hd70_equal"

    @classmethod
    def schedule(cls, year):
        return [Review(days.shift(date(year, 11, 1), 4), days.on_or_after(date(year, 12, 1)))]

    def last_screen(self, passed, base):
        forecasts = {code: self.books.forecast(code, base, self.forecast_provider) for code in passed}
        return [code for code in passed if self.market.year_end_month(code, base, forecasts[code]) in (3, 6, 9, 12)]

    def weigh(self, chosen, base):
        return {code: Fraction(1, len(chosen)) for code in chosen}

    def turns_zero(self, code, day):
        """On this trading day, or on a closed day just before it."""
        if not self.market.transfers[code] and all(forecast.dps != 0 for forecast in self.books.stated[code]):
            return False

        def is_zero(day):
            forecast = self.books.forecast(code, day, self.forecast_provider)
            return forecast is not None and forecast.dps == 0

        dates = [day - n * days.DAY for n in range((day - days.shift(day, -1)).days)]
        return any(is_zero(each) and not is_zero(each - days.DAY) for each in dates)

    def removals(self, code, day):
        """A member that goes for another reason on the same day is not replaced."""
        if reasons := list(super().removals(code, day)):
            yield from reasons
        elif self.turns_zero(code, days.shift(day, -11)):
            yield "replacement"

    def refill(self, basket, removed, day):
        base = basket.review.base
        for leaver, holding in removed.items():
            if "replacement" not in self.removals(leaver, day):
                continue
            for code in basket.reserves:
                if code in basket.holdings or not self.market.stays_listed(code, base, day):
                    continue
                since = days.between(base + days.DAY, day)
                if not self.was_due_out(code, base, day) and not any(self.turns_zero(code, past) for past in since):
                    self.note("reserve joins", code)
                    price = self.price(code, days.shift(day, -1))
                    basket.add(code, holding.shares * holding.price / price, price)
                    break
            else:
                self.note("no reserve")
