"""The web studio and the command line. Empty, so that `nitka check` never imports Django."""
