"""The network model, its readers, and the bundled example systems."""
