//! Whatever has happened to an entity, a write meets it as it now is.

use crate::support::*;

const NOT_FOUND: &str = "entity.error/entity-not-found";

/// The entity as a write that changes nothing meets it.
#[track_caller]
fn met(server: &Server, type_name: &str, word: &str) -> Value {
    server.run(update(type_name, word, json!({})))
}

on_both_databases!(
    fn a_write_meets_nothing_that_was_undone(db: Database) {
        let server = yard::planted(db);
        let taller = update(PLANT, "Basil", json!({"Yard/Height": 99}));
        let (read, doomed) = (select(PLANT, json!(["Yard/Name"]), json!({})), delete(PLANT, "Nothing"));
        let undone = [
            batch(vec![taller.clone(), doomed.clone()]),
            batch(vec![taller.clone(), read.clone(), doomed.clone()]),
            batch(vec![add(BED, "East", json!({})), read, update(BED, "East", json!({})), doomed]),
            with(taller, json!({"dryRun": true})),
        ];
        let basil = met(&server, PLANT, "Basil");
        for command in undone {
            server.send(json!([update(PLANT, "Basil", json!({})), command, update(BED, "North", json!({}))]));
            assert_eq!(met(&server, PLANT, "Basil"), basil);
            server.fail(add(PLANT, "Sage", json!({"Yard/Bed": link("East")}))).named(NOT_FOUND);
        }
    }

    fn a_write_meets_what_the_other_end_of_a_link_has_done(db: Database) {
        let server = yard::planted(db);
        assert_eq!(met(&server, KEEPER, "Ada")["Yard/Bed"], link("North"));
        server.run(update(BED, "South", json!({"Yard/Keeper": link("Ada")})));
        assert_eq!(met(&server, KEEPER, "Ada")["Yard/Bed"], link("South"));

        assert_eq!(met(&server, PLANT, "fern")["Yard/Light"], link("Shade"));
        server.run(batch(vec![delete(LIGHT, "Shade"), delete(BED, "South")]));
        let fern = met(&server, PLANT, "fern");
        assert_eq!([&fern["Yard/Light"], &fern["Yard/Bed"]], [&Value::Null; 2]);
        server.fail(update(PLANT, "fern", json!({"Yard/Bed": link("South")}))).named(NOT_FOUND);
    }

    fn a_write_meets_what_a_change_of_the_schema_has_filled(db: Database) {
        let server = yard::planted(db);
        met(&server, PLANT, "Moss");
        server.run(batch(vec![
            update(PLANT, "Moss", json!({"Yard/Notes": "Damp"})),
            set_field_meta(PLANT, "Yard/Height", "fibery/default-value", json!(5)),
            set_field_meta(PLANT, "Yard/Height", "fibery/required?", json!(true)),
        ]));
        assert_eq!(met(&server, PLANT, "Moss")["Yard/Height"], 5);
    }
);

on_postgres!(
    fn a_write_meets_what_another_node_has_done(db: Database) {
        let one = yard::planted(db);
        let other = one.another_node();
        for height in 1..5 {
            let (writer, next) = if height % 2 == 0 { (&one, &other) } else { (&other, &one) };
            writer.run(update(PLANT, "Basil", json!({"Yard/Height": height})));
            assert_eq!(met(next, PLANT, "Basil")["Yard/Height"], height);
        }

        one.run(add(PLANT, "Sage", json!({"Yard/Bed": link("Spare")})));
        other.run(delete(BED, "Spare"));
        one.fail(add(PLANT, "Dill", json!({"Yard/Bed": link("Spare")}))).named(NOT_FOUND);
    }
);
