//! `ramie serve`: settings, tokens, HTTPS, limits, nodes, and how it starts and stops.

mod budget;
mod completions;
mod database_limits;
mod database_tls;
mod demo;
mod failover;
mod file_storage;
mod health;
mod http;
mod lifecycle;
mod limits;
mod metrics;
mod nodes;
mod overload;
mod pooler;
mod replica;
mod settings;
mod tls;
mod tokens;
