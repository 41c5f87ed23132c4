"""Planner jobs: run by Celery, with the job table as the truth about each."""
