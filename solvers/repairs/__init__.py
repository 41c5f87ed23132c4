"""Everything around a repair planner: what it may do, what its result costs, and the report."""
