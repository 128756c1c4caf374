"""Four Japanese high-dividend indices, replicated from their rulebooks in dbt."""
