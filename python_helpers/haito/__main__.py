"""`python -m haito`."""

from haito.cli import main

main(prog_name="haito")
