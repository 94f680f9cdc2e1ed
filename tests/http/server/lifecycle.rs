//! Stopping, starting again, and losing the database in between.

use std::io::{BufRead, BufReader};
use std::net::TcpStream;
use std::process::{Command, Stdio};

use crate::support::*;

on_both_databases!(
    fn a_restart_keeps_everything(db: Database) {
        let server = yard::planted(db);
        let before = server.everything();
        assert_eq!(server.restart().everything(), before);
    }

    fn sigterm_lets_a_running_request_end(db: Database) {
        let mut server = yard::bare(db);
        let body = add(PLANT, "Sage", json!({})).to_string();
        let mut request = server.send_head("/api/commands", body.len(), "Expect: 100-continue\r\n");
        assert_eq!(request.status_line(), "HTTP/1.1 100 Continue");

        server.send_signal("TERM");
        wait_until("the server stops listening", || TcpStream::connect(server.address()).is_err());
        let answer = request.finish(&body);
        assert!(answer.contains(r#""success":true"#), "{answer}");

        assert!(server.wait_for_exit().success());
        assert_eq!(server.launch().start().titles(PLANT), json!(["Sage"]));
    }
);

#[test]
fn a_server_whose_log_is_closed_still_stops() {
    let launch = Launch::new(Database::Sqlite);
    let mut server = launch.offline("serve").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(server.stderr.take());
    BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    Command::new("sh").args(["-c", &format!("kill -TERM {}", server.id())]).status().unwrap();
    wait_until("the server exits", || server.try_wait().unwrap().is_some());
    assert!(server.wait().unwrap().success());
}

on_postgres!(
    fn a_database_that_is_away_means_503_until_it_is_back(db: Database) {
        let server = yard::planted(db);
        let postgres = server.launch().postgres().unwrap();
        let (read, write) = (select(PLANT, json!(["Yard/Name"]), json!({})), add(PLANT, "Sage", json!({})));

        postgres.set_reachable(false);
        server.get("/healthz").expect(503);
        for command in [&read, &write] {
            let reply = server.post("/api/commands", command);
            assert!(reply.header("Retry-After").is_some(), "{}", reply.text());
            reply.error(503).mentions("database");
        }

        postgres.set_reachable(true);
        wait_until("reads work again", || server.post("/api/commands", &read).status == 200);
        wait_until("writes work again", || server.post("/api/commands", &write).status == 200);
        assert_eq!(server.read(PLANT, "Sage", &["Yard/Name"]), "Sage");
    }

    fn data_of_a_newer_release_is_refused(db: Database) {
        let launch = Server::start(db).stop();
        launch.postgres().unwrap().sql("INSERT INTO seaql_migrations VALUES ('m9999_from_the_future', 0)");
        let reason = launch.refused();
        assert!(reason.contains("newer"), "{reason}");
    }
);
