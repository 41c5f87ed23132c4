"""What `nitka serve` runs: the web process and a worker that it looks after."""
