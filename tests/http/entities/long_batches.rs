//! Batches so long that their first entities reach the database while the rest are still being made.

use crate::support::*;

fn seedlings(numbers: std::ops::Range<usize>) -> Vec<Value> {
    numbers.map(|number| add(PLANT, &format!("Seedling {number}"), json!({"Yard/Bed": link("Spare")}))).collect()
}

on_both_databases!(
    fn later_commands_change_what_earlier_ones_made(db: Database) {
        let server = yard::planted(db);
        let changes = vec![
            update(PLANT, "Seedling 0", json!({"Yard/Height": 3, "Yard/Bed": link("South")})),
            collection("add", PLANT, "Seedling 1", "Yard/Pests", &["Moth"]),
            collection("set", BED, "North", "Yard/Plants", &["Seedling 2"]),
            delete(PLANT, "Seedling 3"),
            delete(PLANT, "Seedling 4"),
            add(PLANT, "Seedling 4", json!({"Yard/Height": 4})),
        ];
        server.run(batch([seedlings(0..250), changes, seedlings(250..500)].concat()));

        assert_eq!(server.count(PLANT), 4 + 499);
        assert_eq!(server.read(PLANT, "Seedling 0", &["Yard/Height"]), 3);
        assert_eq!(server.linked(BED, "South", "Yard/Plants"), json!(["fern", "Seedling 0"]));
        assert_eq!(server.linked(PEST, "Moth", "Yard/Plants"), json!(["Seedling 1"]));
        assert_eq!(server.linked(BED, "North", "Yard/Plants"), json!(["Seedling 2"]));
        assert_eq!(server.read(PLANT, "Seedling 4", &["Yard/Height"]), 4);
        assert_eq!(items(&server.linked(BED, "Spare", "Yard/Plants")).len(), 496);
    }

    fn each_row_keeps_its_own_values_and_nulls(db: Database) {
        let kinds = [
            ("text", json!(""), json!("{NULL,\"a\\".repeat(20_000))),
            ("int", json!(0), json!(i64::MIN)),
            ("decimal", json!("0"), json!("-0.0000000000000000000000000001")),
            ("date", json!("1970-01-01"), json!("0001-01-01")),
            ("date-time", json!("1970-01-01T00:00:00.000Z"), json!("9999-12-31T23:59:59.999Z")),
            ("uuid", json!(uuid::Uuid::nil()), json!(uuid::Uuid::max())),
            ("json-value", json!(""), json!([null])),
        ];
        let server = yard::bare(db);
        let fields = kinds.each_ref().map(|(kind, ..)| format!("Yard/Any {kind}"));
        for (field, (kind, ..)) in fields.iter().zip(&kinds) {
            server.run(add_field(PLANT, field, &format!("fibery/{kind}"), json!({})));
        }
        let values = |turn: usize| -> Value {
            let pick = |place: usize| [&Value::Null, &kinds[place].1, &kinds[place].2][(turn + place) % 3].clone();
            fields.iter().enumerate().map(|(place, field)| (field, pick(place))).collect()
        };

        // Together they are more than one statement takes.
        for (shift, write) in [add, update].into_iter().enumerate() {
            server.run(batch((0..90).map(|row| write(PLANT, &row.to_string(), values(row + shift))).collect()));
            let stored = server.run(select(PLANT, json!(fields), json!({})));
            assert!(stored == Value::from_iter((0..90).map(|row| values(row + shift))));
        }
    }

    fn the_id_of_an_entity_that_it_has_deleted_can_be_used_again(db: Database) {
        let server = yard::planted(db);
        let anew = vec![delete(PLANT, "Moss"), add(PLANT, "Moss", json!({"Yard/Height": 1}))];
        server.run(batch([anew, seedlings(0..250)].concat()));
        assert_eq!(server.count(PLANT), 4 + 250);
        assert_eq!(server.read(PLANT, "Moss", &["Yard/Height"]), 1);
    }

    fn a_failure_at_the_end_takes_back_the_start(db: Database) {
        let server = yard::planted(db);
        let doomed = batch([seedlings(0..250), seedlings(0..1)].concat());
        let envelopes = server.send(json!([batch(seedlings(300..450)), doomed, add(PLANT, "Sage", json!({}))]));
        assert_eq!(pluck(&envelopes, "success"), json!([true, false, true]));
        assert_eq!(server.count(PLANT), 4 + 150 + 1);
    }
);

on_postgres!(
    fn a_row_that_the_database_refuses_fails_its_own_command_alone(db: Database) {
        let server = yard::planted(db);
        let fields = Vec::from_iter((0..370).map(|number| format!("Yard/Tag {number}")));
        server.run(schema_batch(fields.iter().map(|name| new_field(PLANT, name, "fibery/text", json!({}))).collect()));
        let too_wide = create(PLANT, fields.iter().map(|name| (name.clone(), json!("t".repeat(23)))).collect());

        let envelopes =
            server.send(json!([batch([vec![too_wide], seedlings(0..120)].concat()), batch(seedlings(200..320))]));
        Failure::from_envelope(&envelopes[0]).unwrap().mentions("larger than the database's limit");
        assert_eq!(envelopes[1]["success"], true);
        assert_eq!(server.count(PLANT), 4 + 120);
    }
);
