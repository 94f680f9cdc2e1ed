//! Each limit lets the most that it promises through, and refuses one more by name.

use crate::support::*;

const MIB: usize = 1024 * 1024;

fn nested_arrays(levels: usize) -> String {
    "[".repeat(levels) + &"]".repeat(levels)
}

fn cuttings_of_cuttings(levels: usize) -> Value {
    let nest = |inner, _| json!([{"Yard/Cuttings": {"q/select": inner, "q/limit": 1}}]);
    select(PLANT, (0..levels).fold(json!(["Yard/Name"]), nest), json!({}))
}

/// Links thirty plants with thirty pests in every way, and returns a query that walks all ways to and fro.
pub(super) fn endless_query(server: &Server) -> Value {
    let pests: Vec<_> = (0..30).map(|n| format!("Pest {n}")).collect();
    let all: Value = pests.iter().map(|pest| link(pest)).collect();
    let plants = (0..30).map(|n| add(PLANT, &format!("Plant {n}"), json!({"Yard/Height": n, "Yard/Pests": all})));
    server.run(batch(pests.iter().map(|pest| add(PEST, pest, json!({}))).chain(plants).collect()));
    let path = [["Yard/Pests", "Yard/Plants"].repeat(4), vec!["Yard/Height"]].concat();
    select(PLANT, json!({"total": ["q/sum", path]}), json!({}))
}

on_both_databases!(
    fn a_body_may_have_32_mib(db: Database) {
        let server = Server::start(db);
        let mut body = br#"{"command": "fibery.schema/query"}"#.to_vec();
        body.resize(32 * MIB, b' ');
        assert_eq!(server.post_bytes("/api/commands", body.clone()).expect(200).json()["success"], true);
        body.push(b' ');
        server.post_bytes("/api/commands", body).error(413).mentions("32 MiB");

        // The refusal of a body far past the limit does not wait for it.
        let status = server.send_head("/api/commands", 1024 * MIB, "").status_line();
        assert!(status.starts_with("HTTP/1.1 413"), "{status}");
    }

    fn a_request_may_have_10_000_commands_nested_ones_counted(db: Database) {
        let server = yard::bare(db);
        let creates = |count| vec![create(KEEPER, json!({})); count];
        for too_many in [json!(creates(10_001)), batch(vec![batch(creates(5_000)), batch(creates(5_000))])] {
            server.post("/api/commands", &too_many).refusal().states_limit(10_000);
        }
        assert_eq!(server.count(KEEPER), 0);
        server.run(batch(creates(9_999)));
        assert_eq!(server.count(KEEPER), 9_999);
    }

    fn json_may_nest_100_levels(db: Database) {
        let server = yard::bare(db);
        server.run(add_field(PLANT, "Yard/Data", "fibery/json-value", json!({})));
        // The command, its args and the entity are three levels.
        let storing = |levels: usize| {
            let text = add(PLANT, "Deep", json!({"Yard/Data": "HERE"})).to_string();
            server.post_bytes("/api/commands", text.replace("\"HERE\"", &nested_arrays(levels - 3)).into_bytes())
        };
        storing(101).refusal().states_limit(100);
        storing(1_000_000).refusal().states_limit(100);
        assert_eq!(storing(100).json()["success"], true);
        assert_eq!(server.read(PLANT, "Deep", &["Yard/Data"]).to_string(), nested_arrays(97));
    }

    fn sub_queries_may_nest_10_levels(db: Database) {
        let server = yard::bare(db);
        server.run(add(PLANT, "0", json!({})));
        let cuttings = (1..=10).map(|n| add(PLANT, &n.to_string(), json!({"Yard/Parent": link(&(n - 1).to_string())})));
        server.run(batch(cuttings.collect()));

        let result = server.run(cuttings_of_cuttings(10));
        assert_eq!((0..10).fold(&result[0], |plant, _| &plant["Yard/Cuttings"][0])["Yard/Name"], "10");
        server.fail(cuttings_of_cuttings(11)).states_limit(10);
    }

    fn a_list_may_have_100_000_values(db: Database) {
        let server = yard::planted(db);
        let filter = json!(["q/in", ["Yard/Height"], "$heights"]);
        let heights = |count| json!({"$heights": (40..).take(count).collect::<Vec<i64>>()});
        assert_eq!(server.matching(PLANT, filter.clone(), heights(100_000)), json!(["fern"]));
        let too_long = bind(select(PLANT, json!(["Yard/Name"]), json!({"q/where": filter})), heights(100_001));
        server.fail(too_long).states_limit(100_000);
    }

    fn a_type_may_have_400_fields_and_fill_them_all(db: Database) {
        let server = yard::bare(db);
        let present = items(&server.schema_type(KEEPER)["fibery/fields"]).len();
        let names: Vec<_> = (present..400).map(|n| format!("Yard/Note {n}")).collect();
        server.run(schema_batch(names.iter().map(|name| new_field(KEEPER, name, "fibery/text", json!({}))).collect()));
        server.fail(add_field(KEEPER, "Yard/One more", "fibery/text", json!({}))).states_limit(400);

        let values: Value = names.iter().map(|name| (name, id(name).repeat(3))).collect();
        server.run(add(KEEPER, "Ada", values.clone()));
        assert_eq!(server.run(select(KEEPER, json!(names), json!({}))), json!([values]));
    }

    fn all_of_a_types_400_fields_may_be_links(db: Database) {
        let server = yard::planted(db);
        let present = items(&server.schema_type(KEEPER)["fibery/fields"]).len();
        let names: Vec<_> = (present..400).map(|n| format!("Yard/Foe {n}")).collect();
        server.run(schema_batch(names.iter().map(|name| new_field(KEEPER, name, PEST, json!({}))).collect()));

        server.run(add(KEEPER, "Cy", names.iter().step_by(2).map(|name| (name, link("Moth"))).collect()));
        let keeper = server.run(update(KEEPER, "Cy", json!({"Yard/Name": "Cyril"})));
        for (place, name) in names.iter().enumerate() {
            assert_eq!(keeper[name], if place % 2 == 0 { link("Moth") } else { Value::Null }, "{name}");
        }
    }

    fn a_text_may_have_1_mib_even_in_a_field_with_an_index(db: Database) {
        let server = yard::bare(db);
        server.run(add_field(PLANT, "Yard/Indexed", "fibery/text", json!({"ramie/indexed?": true})));
        server.run(add_field(PLANT, "Yard/Unique", "fibery/text", json!({"fibery/unique?": true})));
        // Ids compress badly, as a real text of this size would.
        let mut text: String = (0..MIB / 32).map(|n| id(&n.to_string())).collect();
        text.truncate(MIB);
        for field in ["Yard/Notes", "Yard/Indexed", "Yard/Unique"] {
            server.run(add(PLANT, field, json!({field: text})));
            assert!(server.read(PLANT, field, &[field]) == text.as_str(), "{field} came back changed");
        }
        server.fail(add(PLANT, "Twin", json!({"Yard/Unique": text}))).named("entity.error/schema-field-unique-failed");
        server.fail(add(PLANT, "Longer", json!({"Yard/Notes": text + "."}))).mentions("1 MiB");
    }

    fn a_query_that_takes_too_long_really_stops(db: Database) {
        let server = yard::bare(db);
        let endless = endless_query(&server);
        let server = server.stop().flags(&["--query-timeout", "0.5"]).start();

        // Queries that ran on would keep the connections that the later ones need.
        for _ in 0..2 {
            at_once(8, |_| drop(server.fail(endless.clone()).mentions("0.5")));
        }
        assert_eq!(server.count(PLANT), 30);

        server.fail(batch(vec![add(PLANT, "Sage", json!({})), endless])).mentions("0.5");
        server.run(add(PLANT, "Sage", json!({})));
        if let Some(postgres) = server.launch().postgres() {
            wait_until("PostgreSQL is idle", || postgres.is_idle());
        }
    }
);
