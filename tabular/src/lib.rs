//! Reads and writes tables as CSV, xlsx and JSON.
