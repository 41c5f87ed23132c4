"""Finding one train's quickest free path among the others. Planners decide in what order to ask."""
