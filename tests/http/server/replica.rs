//! `--read-database-url`, with a real streaming replica.

use reqwest::Method;

use crate::support::postgres::Replicated;
use crate::support::*;

fn stale(client: &Client, body: &Value) -> Value {
    let request = client.request(Method::POST, "/api/commands").header("Prefer", "wait=5, Stale-OK").json(body);
    let reply = Reply::to(request).expect(200);
    assert_eq!(reply.header("preference-applied"), Some("stale-ok"));
    reply.json()
}

fn plants() -> Value {
    select(PLANT, json!(["Yard/Name"]), json!({}))
}

fn stale_plants(client: &Client) -> Value {
    pluck(&stale(client, &plants())["result"], "Yard/Name")
}

on_postgres!(
    fn queries_that_accept_it_read_the_replica_while_it_is_fit(_db: Database) {
        let clusters = Replicated::start();
        let urls = ["--database-url", &clusters.primary_url(), "--read-database-url", &clusters.replica_url()];
        let server = Launch::new(Database::Sqlite).flags(&urls).start();
        server.run(yard::schema());
        server.run(add(PLANT, "Basil", json!({})));
        let (guest, basil) = (server.user("ines", "guest"), json!({"type": PLANT, "entity": id("Basil")}));
        server.grant(&guest, "viewer", basil.clone());
        clusters.freeze_replica();

        server.run(add(PLANT, "Chive", json!({})));
        assert_eq!(stale_plants(&server), json!(["Basil"]));
        assert_eq!(server.titles(PLANT), json!(["Basil", "Chive"]));

        // A request sees its own writes, and a revoked grant counts at once.
        let after_write = stale(&server, &json!([add(PLANT, "Dill", json!({})), plants()]));
        assert_eq!(items(&after_write[1]["result"]).len(), 3);
        server.grant(&guest, "viewer", json!({"type": PLANT, "entity": id("Dill")}));
        server.revoke(&guest, basil);
        assert_eq!(stale_plants(&guest), json!(["Dill"]));

        // The primary answers for a replica that lacks the latest schema, and for one that is down.
        server.run(add_field(PLANT, "Yard/Scent", "fibery/text", json!({})));
        assert_eq!(stale_plants(&server), json!(["Basil", "Chive", "Dill"]));
        clusters.freeze_replica();
        server.run(delete(PLANT, "Basil"));
        assert_eq!(stale_plants(&server), json!(["Basil", "Chive", "Dill"]));
        clusters.stop_replica();
        for _ in 0..3 {
            assert_eq!(stale_plants(&server), json!(["Chive", "Dill"]));
        }
    }

    fn another_workspace_is_never_taken_for_a_replica(db: Database) {
        let other = yard::planted(db);
        let server = Launch::new(db).flags(&["--read-database-url", &other.launch().postgres().unwrap().url()]).start();
        server.run(yard::schema());
        assert_eq!(stale_plants(&server), json!([]));
        wait_until("the log names the cause", || server.log().contains("another workspace"));
    }
);
