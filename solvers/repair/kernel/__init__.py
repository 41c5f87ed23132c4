"""The search loops, compiled by numba."""
