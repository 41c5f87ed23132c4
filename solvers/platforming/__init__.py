"""The task `tracks`: what any planner of it may do, and the report on its result."""
