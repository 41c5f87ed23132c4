"""How much of a line is used, and how much more it could take. See docs/analysis.md."""
