"""The read-only API for other systems. It sees releases, and nothing else."""
