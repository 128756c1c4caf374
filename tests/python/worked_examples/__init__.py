"""Worked examples: a few facts about a tiny market, and the arithmetic that a rulebook or a reading makes of them.

Unless an example says otherwise, its index opens on 1 August 2025 with

    A   600 shares at ¥1,000
    B   200 shares at ¥2,000

That is ¥1,000,000 at a level of 1,000, so the divisor is 1,000. Prices stay flat, and no review falls in the run.
Each example is a variant with securities of its own, so one build serves all those of a market.
"""
