//! A real PgBouncer on loopback, in front of a test's database.

use std::io::Write;
use std::net::TcpStream;
use std::path::PathBuf;
use std::{env, fs, io};

use tempfile::TempDir;
use url::Url;

use super::postgres::{PrivateDatabase, as_owner_of, free_port, hand_over};
use super::process::Process;
use super::wait_until;

pub(crate) struct PgBouncer {
    _process: Process,
    _home: TempDir,
    port: u16,
}

impl PgBouncer {
    /// `None` if it is not installed, which this says on the terminal, or fails for in CI.
    pub(crate) fn start(database: &PrivateDatabase, mode: &str, pool_size: usize) -> Option<Self> {
        let folders = Vec::from_iter(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
        let mut programs = folders.into_iter().chain([PathBuf::from("/usr/sbin")]).map(|it| it.join("pgbouncer"));
        let Some(program) = programs.find(|program| program.exists()) else {
            assert!(env::var_os("CI").is_none(), "CI needs PgBouncer, but no `pgbouncer` was found");
            io::stderr().write_all(b"NOT RUN, PgBouncer is not installed\n").unwrap();
            return None;
        };

        let (home, port, target) = (TempDir::new().unwrap(), free_port(), Url::parse(&database.url()).unwrap());
        let (target_port, name, password) = (target.port().unwrap(), &target.path()[1..], database.password());
        let settings = format!(
            "[databases]\n\
             pooled = host=127.0.0.1 port={target_port} dbname={name} user=ramie password={password}\n\
             [pgbouncer]\n\
             listen_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_type = any\n\
             pool_mode = {mode}\ndefault_pool_size = {pool_size}\n"
        );
        fs::write(home.path().join("pgbouncer.ini"), settings).unwrap();
        hand_over(home.path());
        let process = Process::spawn(as_owner_of(home.path(), &program).arg("pgbouncer.ini"));
        wait_until("PgBouncer listens", || TcpStream::connect(("127.0.0.1", port)).is_ok());
        Some(Self { _process: process, _home: home, port })
    }

    pub(crate) fn url(&self) -> String {
        format!("postgres://ramie@127.0.0.1:{}/pooled", self.port)
    }
}
