"""A second implementation of the rulebooks, one day at a time, that the SQL must agree with.

It shares the holiday list with the dbt project and nothing else: its numbers are the rulebooks' own.
"""

from reference.bloomberg import Bloomberg, BloombergWithFinancials
from reference.nikkei import Nikkei
from reference.nomura import Nomura, NomuraEqual
from reference.tse import Tse

RULEBOOKS = {rules.index_id: rules for rules in (Nikkei, Nomura, NomuraEqual, Bloomberg, BloombergWithFinancials, Tse)}
