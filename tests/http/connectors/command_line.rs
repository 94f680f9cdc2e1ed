//! The tutorial: the example connector, and three commands from its URL to data.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use super::harbour::launch;
use crate::support::*;

pub(crate) struct Example {
    process: Child,
    pub(crate) url: String,
}

impl Example {
    pub(crate) fn start() -> Self {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/observatory/connector.py");
        let mut command = Command::new("python3");
        command.args([script, "0"]).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().expect("this test needs python3");
        let url = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { process, url }
    }
}

impl Drop for Example {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

on_both_databases!(
    fn three_commands_lead_from_a_url_to_data(db: Database) {
        let (server, example) = (launch(db).start(), Example::start());
        let ramie = |words: &str| server.subcommand(words, "");
        assert!(
            printed(ramie(&format!("connector check {} --field key=clear-skies", example.url))).contains("0 faults")
        );

        printed(ramie(&format!("connector add {}", example.url)));
        assert!(complaint(ramie("account add Observatory --field key=cloudy")).contains("doesn't open the dome"));
        printed(server.subcommand("account add observatory --fields-file -", r#"{"key": "clear-skies"}"#));
        assert!(
            printed(ramie("sync create Observatory --space Sky --filter sites=Ridge --every 60"))
                .contains("Sky/Observation")
        );
        assert_eq!(server.titles("Sky/Telescope"), json!(["Heron", "Old Brass"]));
        assert!(server.count("Sky/Observation") > 100);
        assert_eq!(
            server.column("Sky/Observation", json!(["Sky/Telescope", "Sky/Name"]), json!({"q/limit": 1})),
            json!(["Heron"])
        );

        let delta: Value = serde_json::from_str(&printed(ramie("sync run Sky --json"))).unwrap();
        assert!(delta["types"]["observation"]["fetched"].as_u64().unwrap() < 10, "{delta}");
        for (list, entry) in [("connector", example.url.as_str()), ("account", "Night shift"), ("sync", "succeeded")] {
            assert!(printed(ramie(&format!("{list} list"))).contains(entry), "{list}");
        }
        assert!(complaint(ramie("sync run Sea")).contains("Sky"));
    }
);
