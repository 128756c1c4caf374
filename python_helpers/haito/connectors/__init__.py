"""From vendors' files to input tables. No index rule lives here.

A module for each source reads its files into records (`records`), which the data folder keeps (`store`). The queries in
sql/ then derive every input table from all the records ever imported (`reshape`), so the order of imports is no matter.
"""
