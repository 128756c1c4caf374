"""Four Japanese high-dividend indices, replicated from their rulebooks in dbt."""

__version__ = "0.1.0"
