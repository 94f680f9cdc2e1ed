//! Fields with an index.

use crate::support::*;

const RULES: [&str; 2] = ["ramie/indexed?", "fibery/unique?"];

fn looks_up(server: &Server, filter: Value) -> bool {
    let mut explain = select(PLANT, json!(["Yard/Name"]), json!({"q/where": filter}));
    explain["command"] = json!("ramie.query/explain");
    let plan = server.run(explain)["plan"].to_string();
    plan.contains("USING INDEX") || plan.contains("Index Cond")
}

on_both_databases!(
    fn an_indexed_field_is_looked_up_by_its_index(db: Database) {
        let server = yard::bare(db);
        let plant = |n: u32| create(PLANT, json!({"Yard/Height": n, "Yard/Notes": format!("{n:0600}")}));
        server.run(batch((0..3000).map(plant).collect()));
        for (field, value) in [("Yard/Height", json!(5)), ("Yard/Notes", json!(format!("{:0600}", 5)))] {
            let filters = [json!(["=", [field], value]), json!(["q/in", [field], [value]])];
            let look_ups = || filters.clone().map(|filter| looks_up(&server, filter));
            for rule in RULES {
                assert!(!look_ups()[0], "{field} before {rule}");
                server.run(set_field_meta(PLANT, field, rule, json!(true)));
                assert_eq!(look_ups(), [true; 2], "{field} with {rule}");
                server
                    .run(alter("schema.field/delete-meta", json!({"holder-type": PLANT, "name": field, "key": rule})));
            }
        }
    }

    fn an_index_tells_all_texts_apart(db: Database) {
        let (long, its_digest) = ("a".repeat(512), "471be6558b665e4f6dd49f1184814d1491b0315d466beea768c153cc5500c836");
        let texts = [
            String::new(),
            "a".repeat(511),
            long.clone(),
            its_digest.to_owned(),
            format!("{its_digest:512}"),
            format!("{long}A"),
            format!("{long}\\101"),
            format!("{long}\\"),
            format!("{long}\\\\"),
            format!("\\x{long}"),
            format!("{}1", "ä".repeat(5000)),
            format!("{}2", "ä".repeat(5000)),
        ];
        let server = yard::bare(db);
        for rule in RULES {
            let field = format!("Yard/{rule}");
            server.run(add_field(PLANT, &field, "fibery/text", json!({rule: true})));
            let word = |place: usize| format!("{rule} {place}");
            let plant = |(place, text): (usize, &String)| add(PLANT, &word(place), json!({&field: text}));
            let unset = server.titles(PLANT);
            server.run(batch(texts.iter().enumerate().map(plant).collect()));

            let matching =
                |operator, given| server.matching(PLANT, json!([operator, [field], "$it"]), json!({"$it": given}));
            for (place, text) in texts.iter().enumerate() {
                assert_eq!(matching("=", json!(text)), json!([word(place)]));
                assert_eq!(matching("q/in", json!([text, "b"])), json!([word(place)]));
                assert_eq!(items(&matching("!=", json!(text))).len(), items(&unset).len() + texts.len() - 1);
            }
            assert_eq!(matching("=", Value::Null), unset);
        }
    }
);
