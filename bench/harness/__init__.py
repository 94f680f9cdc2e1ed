"""What the benchmarks share: starting servers, watching their processes, and driving them. It needs Linux's /proc."""
