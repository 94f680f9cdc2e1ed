//! Users, credentials and grants.

mod credentials;
mod hidden;
mod reading;
mod table;
mod taken_away;
mod users;
mod writing;
