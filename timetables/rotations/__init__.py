"""Locomotives: what a type may work, and what has become of the rotations. See docs/locomotives.md."""
