"""The inner loops of `lay`, compiled by numba. They work on the integer tables of `layout` alone."""
