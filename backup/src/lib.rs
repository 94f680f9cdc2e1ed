//! Writes a workspace to one archive, and loads it again.
