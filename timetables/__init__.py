"""The railway in plain Python: the model, its rules, versions and file formats."""
