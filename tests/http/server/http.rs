//! What happens to a request before it is a command.

use reqwest::Method;

use crate::support::*;

const SCHEMA_QUERY: &str = r#"{"command": "fibery.schema/query"}"#;

on_both_databases!(
    fn health_needs_no_token(db: Database) {
        let server = Server::start(db);
        server.anonymous().get("/healthz").expect(200);

        let url = server.url().to_owned();
        let is_healthy = || ramie().args(["health", "--url", &url]).output().unwrap().status.success();
        assert!(is_healthy());
        server.stop();
        assert!(!is_healthy());
    }

    fn a_body_is_json_whatever_it_claims_to_be(db: Database) {
        let server = Server::start(db);
        let post = || server.request(Method::POST, "/api/commands?unknown=1&also");
        for request in [
            post().body(SCHEMA_QUERY),
            post().body(SCHEMA_QUERY).header("Content-Type", "text/plain"),
            post().body(SCHEMA_QUERY).header("Content-Type", "application/x-www-form-urlencoded"),
            post().body(format!("\u{feff}{SCHEMA_QUERY}")).header("Content-Type", "application/json; charset=utf-8"),
        ] {
            let reply = Reply::to(request).expect(200);
            assert_eq!(reply.json()["success"], true);
            assert!(reply.header("Content-Type").unwrap().starts_with("application/json"));
        }
    }

    fn malformed_json_gets_400_with_its_line_and_column(db: Database) {
        let server = Server::start(db);
        let refuse = |body: &[u8]| server.post_bytes("/api/commands", body.to_vec()).error(400);
        refuse(b"{\n  \"command\":\n      oops\n}").mentions("line 3").mentions("column 7");
        for body in [&b" "[..], b"[", b"{} trailing", b"{\"command\": \"\xff\"}", b"{\"command\": \"\\ud800\"}"] {
            refuse(body).mentions("line 1");
        }
        // No body at all is a command that lacks its name.
        assert_eq!(server.post_bytes("/api/commands", Vec::new()).expect(200).json()["success"], false);
    }

    fn a_key_that_the_parser_would_act_on_is_refused_however_it_is_spelt(db: Database) {
        let server = yard::bare(db);
        for key in ["$serde_json::private::Number", r"\u0024serde_json::private::RawValue"] {
            let body = format!(r#"{{"command": "fibery.schema/query", "args": {{"{key}" : "1"}}}}"#);
            server.post_bytes("/api/commands", body.into_bytes()).error(400).mentions("$serde_json::private::");
            assert_eq!(server.run(create(PLANT, json!({"Yard/Notes": key})))["Yard/Notes"], key);
        }
    }

    fn an_unknown_route_or_method_gets_an_error_in_json(db: Database) {
        let server = Server::start(db);
        server.get("/api/nothing-here").error(404);
        server.post("/api/commands/more", &json!({})).error(404);
        server.get("/api/commands").error(405);
    }
);
