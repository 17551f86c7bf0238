"""Controls one projector through its driver: power, writes, polling and the cached values."""
