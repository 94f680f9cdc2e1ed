//! Users, credentials and grants.

mod credentials;
mod hidden;
mod reading;
mod roles;
mod table;
mod taken_away;
mod users;
mod writing;
