//! Runs the subcommands that talk to a server.

use std::io::Write;
use std::process::{Output, Stdio};

use super::{ADMIN_TOKEN, Server, ramie};

impl Server {
    /// As the admin, with `input` on standard input.
    pub(crate) fn subcommand(&self, words: &str, input: &str) -> Output {
        let mut command = ramie();
        command.args(words.split(' ')).env("RAMIE_URL", self.url()).env("RAMIE_TOKEN", ADMIN_TOKEN);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap()
    }
}

#[track_caller]
pub(crate) fn printed(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
pub(crate) fn complaint(output: Output) -> String {
    assert!(!output.status.success());
    String::from_utf8(output.stderr).unwrap()
}
