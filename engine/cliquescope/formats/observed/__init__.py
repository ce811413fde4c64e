"""Tables of votes and of measurements: the role of each column, and the observations that they hold."""
