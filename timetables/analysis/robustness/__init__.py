"""How delays spread through a timetable. docs/robustness.md describes the model."""
