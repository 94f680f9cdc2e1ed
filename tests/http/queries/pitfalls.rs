//! Faults that are easy to make in a query compiler, each with its right result.

use crate::support::*;

#[track_caller]
fn containing(server: &Server, text: &str) -> Value {
    server.matching(PLANT, json!(["q/contains", ["Yard/Name"], "$text"]), json!({"$text": text}))
}

fn plant_all(server: &Server, names: &[&str]) {
    server.run(batch(names.iter().map(|name| add(PLANT, name, json!({}))).collect()));
}

on_both_databases!(
    fn negative_operators_keep_entities_whose_value_is_unset(db: Database) {
        let server = yard::planted(db);
        for (plant, light) in [("Basil", "Sun"), ("Chive", "Sun"), ("fern", "Shade")] {
            server.run(update(PLANT, plant, json!({"Yard/Notes": light})));
        }
        for path in [json!(["Yard/Notes"]), json!(["Yard/Light", "enum/name"])] {
            for (operator, value) in
                [("!=", json!("Sun")), ("q/not-in", json!(["Sun"])), ("q/not-contains", json!("Sun"))]
            {
                let kept = server.matching(PLANT, json!([operator, path, "$value"]), json!({"$value": value}));
                assert_eq!(kept, json!(["fern", "Moss"]), "{operator} on {path}");
            }
        }
    }

    fn a_select_may_have_120_fields_in_a_sub_query_too(db: Database) {
        let server = yard::planted(db);
        let fields: Vec<_> = (0..120).map(|n| format!("Yard/Reading {n}")).collect();
        server.run(schema_batch(fields.iter().map(|field| new_field(PLANT, field, "fibery/int", json!({}))).collect()));
        let readings: Value = fields.iter().zip(0..).map(|(field, n)| (field, (n % 7 > 0).then_some(n))).collect();
        server.run(update(PLANT, "fern", readings.clone()));
        server.run(update(PLANT, "Moss", json!({"Yard/Parent": link("fern")})));

        let second = json!({"q/offset": 1, "q/limit": 1});
        assert_eq!(server.run(select(PLANT, json!(fields), second.clone())), json!([readings]));
        let nested = server.run(select(BED, json!([{"Yard/Plants": {"q/select": fields}}]), second));
        assert_eq!(nested, json!([{"Yard/Plants": [readings]}]));
        assert_eq!(server.run(select(PLANT, json!([{"Yard/Parent": fields}]), json!({})))[3]["Yard/Parent"], readings);
    }

    fn contains_ignores_case_in_all_of_unicode(db: Database) {
        let server = yard::bare(db);
        plant_all(&server, &["ÄRGER", "Чайник", "ΟΔΟΣ", "Arger"]);
        assert_eq!(containing(&server, "ärger"), json!(["ÄRGER"]));
        assert_eq!(containing(&server, "чай"), json!(["Чайник"]));
        for sigma in ["οδος", "οδοσ", "Σ"] {
            assert_eq!(containing(&server, sigma), json!(["ΟΔΟΣ"]), "{sigma}");
        }
    }

    fn contains_knows_no_wildcards(db: Database) {
        let server = yard::bare(db);
        plant_all(&server, &["a_c", "50%", "a\\c", "a*c", "abc"]);
        for (text, only) in [("_", "a_c"), ("%", "50%"), ("\\", "a\\c"), ("*", "a*c")] {
            assert_eq!(containing(&server, text), json!([only]));
        }
        for operator in ["q/starts-with-ignoring-case?", "q/ends-with-ignoring-case?", "q/equals-ignoring-case?"] {
            assert_eq!(server.matching(PLANT, json!([operator, ["Yard/Name"], "A_C"]), json!({})), json!(["a_c"]));
        }
    }

    fn a_field_made_again_with_another_type_gives_its_new_values_on_every_connection(db: Database) {
        let server = yard::planted(db);
        let other = server.launch().postgres().map(|_| server.another_node());
        let nodes = [&server, other.as_ref().unwrap_or(&server)];
        let everyone_reads = |expected: Value| {
            at_once(16, |n| assert_eq!(nodes[n % 2].read(PLANT, "Basil", &["Yard/Height"]), expected));
        };
        everyone_reads(json!(30));
        for (kind, value) in [("fibery/text", json!("knee-high")), ("fibery/bool", json!(true))] {
            server.run(drop_field(PLANT, "Yard/Height"));
            server.run(add_field(PLANT, "Yard/Height", kind, json!({})));
            server.run(update(PLANT, "Basil", json!({"Yard/Height": value})));
            everyone_reads(value);
        }
    }

    fn a_filter_through_a_collection_gives_the_entity_once_with_its_whole_collection(db: Database) {
        let server = yard::planted(db);
        server.run(collection("add", PLANT, "Basil", "Yard/Pests", &["Moth"]));
        let harmed = |limit: u8| {
            let clauses = json!({"q/where": [">", ["Yard/Pests", "Yard/Harm"], 0], "q/limit": limit});
            server.column(PLANT, json!(["Yard/Pests", "Yard/Name"]), clauses)
        };
        assert_eq!(harmed(1), json!([["Aphid", "Slug", "Moth"]]));
        assert_eq!(harmed(2), json!([["Aphid", "Slug", "Moth"], ["Slug"]]));
    }

    fn two_sums_over_two_collections_do_not_multiply(db: Database) {
        let server = yard::planted(db);
        server.run(collection("add", PLANT, "Basil", "Yard/Cuttings", &["fern", "Chive", "Moss"]));
        let sums =
            json!({"harm": ["q/sum", ["Yard/Pests", "Yard/Harm"]], "cost": ["q/sum", ["Yard/Cuttings", "Yard/Cost"]]});
        assert_eq!(server.run(select(PLANT, sums, json!({"q/limit": 1}))), json!([{"harm": 7, "cost": "19"}]));
    }

    fn numbers_never_pass_through_a_float_or_sort_as_text(db: Database) {
        let server = yard::bare(db);
        let big = 9007199254740993_i64;
        let plants =
            [json!(10), json!(9), json!(0.1), json!(0.2)].map(|cost| json!({"Yard/Cost": cost, "Yard/Height": big}));
        server.run(batch(plants.map(|plant| create(PLANT, plant)).to_vec()));

        let small = json!({"q/where": ["<", ["Yard/Cost"], 1]});
        assert_eq!(server.column(PLANT, json!(["q/sum", ["Yard/Cost"]]), small), json!(["0.3"]));
        let by_cost = json!({"q/order-by": [[["Yard/Cost"], "q/asc"]]});
        assert_eq!(server.column(PLANT, json!(["Yard/Cost"]), by_cost), json!(["0.1", "0.2", "9", "10"]));
        let heights = |filter| server.column(PLANT, json!(["Yard/Height"]), json!({"q/where": filter, "q/limit": 1}));
        assert_eq!(heights(json!(["=", ["Yard/Height"], big])), json!([big]));
        assert_eq!(heights(json!(["=", ["Yard/Height"], big - 1])), json!([]));
    }

    fn a_list_may_hold_50_000_ids(db: Database) {
        let server = yard::planted(db);
        let mut ids: Vec<_> = (0..49_998).map(|n| uuid::Uuid::from_u128(n).to_string()).collect();
        ids.extend([id("Moss"), id("Basil")]);
        let params = json!({"$ids": ids});
        assert_eq!(
            server.matching(PLANT, json!(["q/in", ["fibery/id"], "$ids"]), params.clone()),
            json!(["Basil", "Moss"])
        );
        assert_eq!(
            server.matching(PLANT, json!(["q/not-in", ["fibery/id"], "$ids"]), params),
            json!(["fern", "Chive"])
        );
    }

    fn text_that_looks_like_json_stays_text_in_a_nested_select(db: Database) {
        let server = yard::planted(db);
        for text in [r#"{"a": [1]}"#, "[]", "null", "12", r#""quoted""#] {
            server.run(update(PLANT, "fern", json!({"Yard/Notes": text, "Yard/Parent": link("fern")})));
            let plants = json!({"q/from": "Yard/Plants", "q/select": [{"Yard/Parent": ["Yard/Notes"]}, "Yard/Notes"]});
            let aliases = json!({"plants": plants, "notes": ["Yard/Plants", "Yard/Notes"]});
            assert_eq!(
                server.run(select(BED, aliases, json!({})))[1],
                json!({"plants": [{"Yard/Parent": {"Yard/Notes": text}, "Yard/Notes": text}], "notes": [text]})
            );
        }
    }

    fn each_ascii_character_comes_back_as_it_was_written(db: Database) {
        let server = yard::planted(db);
        let notes: Vec<_> = ('\u{1}'..='\u{7f}').map(|character| format!("é{character}s")).collect();
        server.run(batch(notes.iter().map(|note| create(PLANT, json!({"Yard/Notes": note}))).collect()));
        let written = json!({"q/where": ["=", ["q/null?", ["Yard/Name"]], true], "q/limit": 200});
        assert_eq!(server.column(PLANT, json!(["Yard/Notes"]), written), json!(notes));
    }

    fn long_names_that_barely_differ_and_odd_aliases_stay_distinct_and_intact(db: Database) {
        let server = Server::start(db);
        let names = ["a", "b", "A"].map(|end| format!("Long/{}{end}", "é".repeat(97)));
        let fields = names.each_ref().map(|name| (name.as_str(), "fibery/int"));
        server.run(schema_batch(names.iter().map(|name| new_type(name, &fields)).collect()));
        let values: Value = names.iter().zip(1..).collect();
        server.run(create(&names[0], values.clone()));
        assert_eq!(server.run(select(&names[0], json!(names), json!({}))), json!([values]));
        assert_eq!((server.count(&names[1]), server.count(&names[2])), (0, 0));

        let marks = ["it's", "say \"hi\"", "why?", "$1", "?1", "back\\slash", "a.b[0]", "%s\n", "%q", "%%", "100%", ""];
        let odd = [&marks[..], &[&names[0], &names[1]]].concat();
        let aliases: Value = odd.iter().map(|&alias| (alias, json!({alias: [names[1]]}))).collect();
        let expected: Value = odd.iter().map(|&alias| (alias, json!({alias: 2}))).collect();
        let filter = json!({"q/where": ["=", [names[0]], 1]});
        assert_eq!(server.run(select(&names[0], aliases, filter)), json!([expected]));
    }

    fn a_schema_change_in_a_batch_that_fails_leaves_no_trace(db: Database) {
        let server = yard::planted(db);
        let (before, etag) = (server.everything(), server.get("/api/schema").header("ETag").map(str::to_owned));
        let depths = select(PLANT, json!(["Yard/Depth"]), json!({"q/limit": 1}));
        let changes = |kind, default: Value| {
            vec![
                schema_batch(vec![new_type("Pond/Fish", &[])]),
                add_field(PLANT, "Yard/Depth", kind, json!({"fibery/default-value": default})),
                drop_field(PLANT, "Yard/Cost"),
                add("Pond/Fish", "Koi", json!({})),
                depths.clone(),
            ]
        };
        server.fail(batch([changes("fibery/bool", json!(true)), vec![delete(PLANT, "Nobody")]].concat()));

        assert_eq!(server.everything(), before);
        assert_eq!(server.get("/api/schema").header("ETag"), etag.as_deref());
        server.fail(depths.clone()).named("entity.error/schema-field-not-found");

        // The same steps reach the same schema version, where a plan cached by the failed batch would be found.
        let envelopes = server.run(batch(changes("fibery/text", json!("deep"))));
        assert_eq!(envelopes[4]["result"], json!([{"Yard/Depth": "deep"}]));
        assert_eq!(server.run(depths), json!([{"Yard/Depth": "deep"}]));
    }
);
