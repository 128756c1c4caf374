"""Each data check fires on a broken market and on nothing else. The tables go to dbt as in a warehouse, with no loader.

A case is the findings expected, as (check, security or index), and the SQL that breaks the market.
"""

import pytest

pytest.register_assert_rewrite("data_checks.checking")
