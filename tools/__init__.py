"""Development tools: the demo, the generators and the benchmark."""
