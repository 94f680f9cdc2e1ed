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
