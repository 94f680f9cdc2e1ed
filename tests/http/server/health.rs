//! `ramie health`.

use std::process::{Command, Stdio};

use crate::support::postgres::free_port;
use crate::support::*;

fn health(words: &[&str]) -> Command {
    let mut command = ramie();
    command.arg("health").args(words).env("SSL_CERT_FILE", "/dev/null");
    command
}

#[test]
fn it_finds_a_server_on_this_machine_with_or_without_tls() {
    for flags in [&[][..], &["--tls-self-signed"]] {
        let server = Launch::new(Database::Sqlite).flags(flags).start();
        let port = server.address().rsplit(':').next().unwrap();
        for host in ["0.0.0.0", "localhost"] {
            assert_eq!(printed(health(&[]).env("RAMIE_LISTEN", format!("{host}:{port}")).output().unwrap()), "ok\n");
        }
        printed(health(&["--url", server.url()]).output().unwrap());
    }
}

#[test]
fn it_waits_for_a_server_but_not_for_ever() {
    let address = format!("127.0.0.1:{}", free_port());
    let url = format!("http://{address}");
    let reason = complaint(health(&["--wait", "0.2", "--url", &url]).output().unwrap());
    assert!(reason.contains("not healthy after 200ms"), "{reason}");

    let waiting = health(&["--wait", "--url", &url]).stdout(Stdio::piped()).spawn().unwrap();
    let _server = Launch::new(Database::Sqlite).flags(&["--listen", &address]).start();
    assert_eq!(printed(waiting.wait_with_output().unwrap()), "ok\n");
}
