//! What a request costs is limited, and one user's requests leave room for the others'.

use std::thread;

use super::limits::endless_query;
use crate::support::*;

const MIB: usize = 1024 * 1024;
const LIMIT: &str = "request.error/limit-exceeded";
const TIMEOUT: &str = "request.error/write-timeout";

fn with_long_notes(db: Database, plants: usize) -> Server {
    let server = yard::bare(db);
    server.run(batch(vec![create(PLANT, json!({"Yard/Notes": "n".repeat(MIB)})); plants]));
    server
}

fn notes(aliases: usize, limit: Value) -> Value {
    let selected = Value::from_iter((0..aliases).map(|alias| (alias.to_string(), json!("Yard/Notes"))));
    select(PLANT, selected, json!({"q/limit": limit}))
}

/// A server whose queries never run out of time, a query that never ends, and a user with a level in the yard.
fn with_slow_user(db: Database, role: &str, level: &str) -> (Server, Value, User) {
    let server = yard::bare(db);
    let endless = endless_query(&server);
    let server = server.stop().flags(&["--query-timeout", "600"]).start();
    let user = server.user("noor", role);
    server.grant(&user, level, json!({"space": "Yard"}));
    (server, endless, user)
}

fn in_use(server: &Server, pool: &str) -> f64 {
    let (metrics, name) = (server.get("/metrics").text(), format!("ramie_pool_in_use{{pool=\"{pool}\"}} "));
    metrics.lines().find_map(|line| line.strip_prefix(&name)).unwrap().parse().unwrap()
}

on_both_databases!(
    fn a_param_counts_each_time_that_it_is_used(db: Database) {
        let guest = &Server::start(db);
        let guest = guest.user("noor", "guest");
        let asking = |test: Value, uses, value: Value| {
            let filter = Value::from_iter([json!("q/or")].into_iter().chain(vec![test; uses]));
            bind(select("fibery/user", json!(["fibery/id"]), json!({"q/where": filter})), json!({"$it": value}))
        };
        let (by_name, by_id) = (json!(["=", ["user/name"], "$it"]), json!(["q/in", ["fibery/id"], "$it"]));
        let (name, ids) = (json!("n".repeat(MIB)), json!(vec![id("Nobody"); 2000]));
        assert_eq!(guest.run(asking(by_name.clone(), 3, name.clone())), json!([]));
        guest.fail(asking(by_name, 3000, name)).named(LIMIT).mentions("32 MiB").hints("each time");
        guest.fail(asking(by_id, 1000, ids)).named(LIMIT).mentions("32 MiB");
    }

    fn a_result_is_stopped_while_it_is_being_made(db: Database) {
        let server = with_long_notes(db, 1);
        let taller = create(PLANT, json!({"Yard/Height": 1}));
        for too_large in [notes(1500, json!(1)), notes(1500, json!("q/no-limit"))] {
            server.fail(too_large).named(LIMIT).mentions("larger than");
        }
        server.fail(batch(vec![taller.clone(), notes(1500, json!(1)), taller])).named(LIMIT);
        assert_eq!(server.count(PLANT), 1);
    }

    fn sub_queries_and_groups_count_towards_a_result(db: Database) {
        let server = yard::bare(db);
        let long = || json!({"Yard/Notes": "n".repeat(MIB)});
        server.run(batch(vec![
            add(PLANT, "Slip", long()),
            add(PLANT, "Stock", json!({"Yard/Cuttings": [link("Slip")]})),
        ]));
        let cuttings = json!({"q/from": "Yard/Cuttings", "q/select": ["Yard/Notes"], "q/limit": 1});
        let aliases =
            |count: usize, value: &Value| Value::from_iter((0..count).map(|it| (it.to_string(), value.clone())));
        let mut grouped = aliases(1500, &json!("Yard/Notes"));
        grouped["plants"] = json!(["q/count", ["fibery/id"]]);
        // Left to itself, PostgreSQL would take gigabytes and then fail with another message.
        for selected in [aliases(1500, &cuttings), grouped] {
            for limit in [json!(2), json!("q/no-limit")] {
                server
                    .fail(select(PLANT, selected.clone(), json!({"q/limit": limit})))
                    .named(LIMIT)
                    .mentions("a page of results is larger");
            }
        }
        assert_eq!(items(&server.run(select(PLANT, aliases(20, &cuttings), json!({"q/limit": 2})))).len(), 2);
    }

    fn what_an_offset_skips_does_not_count_towards_a_result(db: Database) {
        let mut last = notes(30, json!(10));
        last["args"]["query"]["q/offset"] = 4.into();
        assert_eq!(items(&with_long_notes(db, 4).run(last)).len(), 0);
    }

    fn entities_that_dont_fit_in_memory_together_are_all_indexed(db: Database) {
        let server = yard::bare(db);
        let notes = json!({"Yard/Notes": format!("{} thyme", "n".repeat(MIB - 6))});
        server.run(batch(vec![create(PLANT, notes); 24]));
        wait_until("all are found", || {
            items(&server.post("/api/search/v2", &json!({"query": "thyme", "limit": 50})).json()["items"]).len() == 24
        });
    }

    fn a_large_result_comes_by_every_way_in(db: Database) {
        let server = with_long_notes(db, 5);
        let page = notes(1, json!(100));
        assert_eq!(items(&server.run(page.clone())).len(), 5);
        assert_eq!(items(&server.run(batch(vec![page.clone()]))[0]["result"]).len(), 5);
        assert_eq!(items(&server.run(batch(vec![create(PLANT, json!({})), page]))[1]["result"]).len(), 6);
        assert_eq!(server.count(PLANT), 6);
        assert_eq!(server.get("/api/export?type=Yard/Plant").expect(200).header("X-Row-Count"), Some("6"));
        wait_until("all memory is given back", || in_use(&server, "memory") + in_use(&server, "large_work") == 0.0);
    }

    fn a_forbidden_batch_is_refused_before_its_queries_run(db: Database) {
        let (_server, endless, observer) = with_slow_user(db, "observer", "viewer");
        let refusal = observer.fail(batch(vec![endless, create(PLANT, json!({}))]));
        refusal.named("access.error/forbidden").at("args.commands[1].args");
    }

    fn a_members_slow_write_is_stopped_when_another_user_waits(db: Database) {
        let (server, endless, member) = with_slow_user(db, "member", "editor");
        let commands = vec![add(PLANT, "Sage", json!({})), endless];
        let in_a_batch = || member.fail(batch(commands.clone()));
        let with_a_key = || {
            let request = member.request(reqwest::Method::POST, "/api/commands").header("Idempotency-Key", "k");
            Reply::to(request.json(&commands)).error(400)
        };
        let attempts: [&(dyn Fn() -> Failure + Sync); 2] = [&in_a_batch, &with_a_key];
        for attempt in attempts {
            thread::scope(|scope| {
                let slow = scope.spawn(attempt);
                wait_until("it is stopped", || {
                    server.run(update(PLANT, "Plant 1", json!({})));
                    slow.is_finished()
                });
                slow.join().unwrap().named(TIMEOUT).hints("Send the queries first");
            });
        }
        assert_eq!(server.count(PLANT), 30);
    }

    fn one_users_slow_exports_leave_room_for_anothers(db: Database) {
        let (server, endless, viewer) = with_slow_user(db, "member", "viewer");
        let filter = json!([">", endless["args"]["query"]["q/select"]["total"], 0]).to_string();
        let query = url::form_urlencoded::Serializer::new(String::new()).append_pair("where", &filter).finish();
        let exports =
            Vec::from_iter((0..30).map(|_| server.get_as(&viewer.token, &format!("/api/export?type={PLANT}&{query}"))));
        wait_until("they have their share", || in_use(&server, "slow_queries") == 4.0);

        server.run(add(PLANT, "Sage", json!({})));
        assert_eq!(server.get("/api/export?type=Yard/Plant").expect(200).header("X-Row-Count"), Some("31"));
        drop(exports);
        wait_until("they have stopped", || in_use(&server, "slow_queries") == 0.0);
    }
);

#[test]
fn a_deletion_counts_until_its_request_is_committed() {
    let server = yard::bare(Database::Sqlite);
    server.run(add_field(PLANT, "Yard/Lore", "fibery/text", json!({"fibery/default-value": "n".repeat(1_000_000)})));
    let names = Vec::from_iter((0..69).map(|number| format!("Plant {number}")));
    let plants = names.iter().map(|name| json!({"fibery/id": id(name)}));
    plants.for_each(|plant| drop(server.run(create(PLANT, plant))));

    let deletes = Value::from_iter(names.iter().map(|name| delete(PLANT, name)));
    let replies = server.post("/api/commands", &deletes).expect(200).json();
    assert_eq!([&replies[66]["success"], &replies[67]["result"]["name"]], [&json!(true), &json!(LIMIT)]);
    assert_eq!(server.count(PLANT), 2);
}

#[test]
fn one_users_streams_leave_room_for_anothers() {
    let server = Server::start(Database::Sqlite);
    let open = |client: &Client| {
        client
            .request(reqwest::Method::GET, "/api/changes?since=now")
            .header("Accept", "text/event-stream")
            .send()
            .unwrap()
    };
    let guest = server.user("noor", "guest");
    let streams = Vec::from_iter((0..500).map(|_| open(&guest)));
    assert_eq!([open(&guest).status(), streams[499].status(), open(&server).status()], [503, 200, 200]);
    drop(streams);
    wait_until("their places are given back", || in_use(&server, "streams") == 0.0);
}

#[test]
fn json_of_many_small_values_is_refused_before_it_is_parsed() {
    let server = yard::bare(Database::Sqlite);
    let values = format!("[{}0]", r#"{"a":0},"#.repeat(400_000));
    server.post_bytes("/api/commands", values.clone().into_bytes()).error(400).named(LIMIT).mentions("1500000 values");
    let row = format!(r#"{{"Name": "Sage", "More": {values}}}"#);
    server
        .post_bytes("/api/import?type=Yard/Shed&format=jsonl", row.into_bytes())
        .error(400)
        .mentions("1500000 values");
}

on_postgres!(
    fn a_full_disk_is_named_and_fails_the_health_check(db: Database) {
        let server = yard::bare(db);
        server.launch().postgres().unwrap().sql(
            "CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
             CREATE TRIGGER full_disk BEFORE INSERT ON changes EXECUTE FUNCTION full_disk()",
        );
        server.post("/api/commands", &add(PLANT, "Sage", json!({}))).error(507).named("server.error/disk-full");
        server.get("/healthz").error(507).mentions("disk is full");
        assert_eq!(server.count(PLANT), 0);
    }
);
