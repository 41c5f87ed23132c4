"""Works out the network that a file leaves unsaid from the trains that run over it."""
