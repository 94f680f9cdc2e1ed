//! `ramie.entity/restore`.

use rand::prelude::*;

use crate::support::Holds::{Many, One};
use crate::support::*;

/// Every value and link. A restore moves modification dates.
#[track_caller]
fn entities(server: &Client) -> Value {
    let mut entities = server.everything()["entities"].take();
    for answer in entities.as_array_mut().unwrap() {
        for entity in answer["result"].as_array_mut().unwrap() {
            entity["fibery/modification-date"].take();
        }
    }
    entities
}

/// Beds own their plants, which can't be without one; and keepers point at plants one way.
fn with_components(db: Database) -> Server {
    let server = yard::planted(db);
    server.run(update(PLANT, "Moss", json!({"Yard/Bed": link("South"), "Yard/Parent": link("fern")})));
    server.run(update(PLANT, "Basil", json!({"Yard/Parent": link("Chive")})));
    server.run(set_field_meta(BED, "Yard/Plants", "fibery/entity-component?", json!(true)));
    server.run(set_field_meta(PLANT, "Yard/Bed", "fibery/required?", json!(true)));
    server.run(add_field(KEEPER, "Yard/Favourite", PLANT, json!({})));
    server.run(add_field(KEEPER, "Yard/Watches", PLANT, json!({"fibery/collection?": true})));
    server.run(update(KEEPER, "Bo", json!({"Yard/Favourite": link("Basil")})));
    server.run(collection("add", KEEPER, "Bo", "Yard/Watches", &["Chive", "fern"]));
    server
}

on_both_databases!(
    fn any_entity_comes_back_with_its_ids_values_links_and_components(db: Database) {
        let server = with_components(db);
        let before = entities(&server);
        let all = [
            (PLANT, "Basil"),
            (PLANT, "fern"),
            (BED, "North"),
            (BED, "South"),
            (KEEPER, "Ada"),
            (KEEPER, "Bo"),
            (PEST, "Slug"),
            (LIGHT, "Sun"),
        ];
        for (type_name, word) in all {
            let _shown = OnFailure(format!("restoring {word}"));
            server.run(delete(type_name, word));
            assert_ne!(entities(&server), before);
            assert_eq!(server.run(restore(type_name, word))["fibery/id"], id(word));
            assert_eq!(entities(&server), before);

            server.run(batch(vec![delete(type_name, word), restore(type_name, word)]));
            server.send(json!([delete(type_name, word), restore(type_name, word)]));
            assert_eq!(entities(&server), before);
        }
    }

    fn entities_that_are_deleted_and_restored_in_any_order_get_all_their_links_back(db: Database) {
        let server = yard::planted(db);
        server.run(add_field(KEEPER, "Yard/Favourite", PLANT, json!({})));
        server.run(add_field(KEEPER, "Yard/Watches", PLANT, json!({"fibery/collection?": true})));
        server.run(update(KEEPER, "Ada", json!({"Yard/Favourite": link("Basil")})));
        server.run(collection("add", KEEPER, "Ada", "Yard/Watches", &["Basil", "Chive"]));
        server.run(update(PLANT, "Basil", json!({"Yard/Parent": link("Chive")})));
        let before = entities(&server);
        let mut all =
            [(PLANT, "Basil"), (PLANT, "Chive"), (BED, "North"), (KEEPER, "Ada"), (PEST, "Slug"), (LIGHT, "Sun")];
        let mut rng = StdRng::seed_from_u64(1);
        for round in 0..12 {
            let mut commands = Vec::new();
            for command in [delete, restore] {
                all.shuffle(&mut rng);
                commands.extend(all.map(|(type_name, word)| command(type_name, word)));
            }
            let _shown = OnFailure(format!("round {round}: {commands:?}"));
            // The deletions are in the trash, in earlier changes of the transaction, or in the same change.
            match round % 3 {
                0 => commands.into_iter().for_each(|command| drop(server.run(command))),
                1 => drop(server.send(commands.into())),
                _ => drop(server.run(batch(commands))),
            }
            assert_eq!(entities(&server), before);
        }

        server.run(batch(vec![delete(PLANT, "Basil"), delete(BED, "North"), restore(PLANT, "Basil")]));
        server.run(update(PLANT, "Basil", json!({"Yard/Bed": link("South")})));
        server.run(restore(BED, "North"));
        assert_eq!(server.linked(PLANT, "Basil", "Yard/Bed"), "South");
    }

    fn a_component_that_another_entity_holds_too_stays_with_all_that_it_holds(db: Database) {
        let server = yard::planted(db);
        server.run(set_field_meta(BED, "Yard/Plants", "fibery/entity-component?", json!(true)));
        server.run(set_field_meta(PLANT, "Yard/Pests", "fibery/entity-component?", json!(true)));
        server.run(add_field(KEEPER, "Yard/Owns", PLANT, json!({"fibery/entity-component?": true})));
        server.run(update(KEEPER, "Bo", json!({"Yard/Owns": link("Basil")})));

        server.run(batch(vec![delete(BED, "North"), delete(BED, "South")]));
        assert_eq!(server.titles(PLANT), json!(["Basil", "Moss"]));
        assert_eq!(server.titles(PEST), json!(["Aphid", "Slug", "Moth"]));
        server.run(delete(KEEPER, "Bo"));
        assert_eq!([server.titles(PLANT), server.titles(PEST)], [json!(["Moss"]), json!(["Moth"])]);
    }

    fn it_is_a_change_like_any_other(db: Database) {
        let server = yard::planted(db);
        server.run(delete(PEST, "Aphid"));
        let (since, effects) = (server.last_change(), server.effects(restore(PEST, "Aphid")));
        assert_eq!(server.count(PEST), 2);

        server.run(restore(PEST, "Aphid"));
        let kinds =
            json!(["fibery.entity/create", "fibery.entity/add-collection-items", "fibery.entity/add-collection-items"]);
        assert_eq!(pluck(&effects.into(), "effect"), kinds);
        assert_eq!(
            Vec::from_iter(server.changes_since(since, "").iter().map(|change| pluck(&change["effects"], "effect"))),
            [kinds]
        );
    }

    fn only_the_links_that_the_deletion_broke_and_nobody_replaced_come_back(db: Database) {
        let server = yard::planted(db);
        server.run(update(PLANT, "Moss", json!({"Yard/Bed": link("North")})));
        server.run(add(PLANT, "Sage", json!({"Yard/Bed": link("North")})));
        server.run(batch(vec![collection("remove", BED, "North", "Yard/Plants", &["Moss"]), delete(BED, "North")]));
        server.run(delete(PLANT, "Chive"));
        server.run(update(PLANT, "Basil", json!({"Yard/Bed": link("South")})));
        server.run(update(KEEPER, "Ada", json!({"Yard/Bed": link("Spare")})));

        assert_eq!(server.run(restore(BED, "North"))["Yard/Keeper"], Value::Null);
        assert_eq!(server.linked(BED, "North", "Yard/Plants"), json!(["Sage"]));
        assert_eq!(server.linked(PLANT, "Basil", "Yard/Bed"), "South");
    }

    fn the_last_deletion_comes_back_into_todays_schema(db: Database) {
        let server = yard::planted(db);
        server.run(batch(vec![delete(PLANT, "Basil"), restore(PLANT, "Basil")]));
        server.run(update(PLANT, "Basil", json!({"Yard/Height": 31})));
        server.run(delete(PLANT, "Basil"));
        server.run(drop_field(PLANT, "Yard/Cost"));
        server.run(alter(
            "schema.type/delete",
            json!({"name": PEST, "delete-entities?": true, "delete-related-fields?": true}),
        ));
        server.run(add_field(
            PLANT,
            "Yard/Depth",
            "fibery/int",
            json!({"fibery/default-value": 2, "fibery/required?": true}),
        ));
        server.run(schema_batch(relation((PLANT, "Yard/Tender", One), (KEEPER, "Yard/Tends", Many))));

        let restored = server.restart().run(restore(PLANT, "Basil"));
        assert_eq!(
            [&restored["Yard/Height"], &restored["Yard/Depth"], &restored["fibery/public-id"]],
            [&json!(31), &json!(2), &json!("1")]
        );
    }

    fn what_cannot_come_back_says_why_and_changes_nothing(db: Database) {
        let server = with_components(db);
        server.run(set_field_meta(PEST, "Yard/Name", "fibery/unique?", json!(true)));
        server.run(batch(vec![delete(PEST, "Slug"), create(PEST, json!({"Yard/Name": "Slug"})), delete(BED, "North")]));
        let before = server.everything();

        server.fail(restore(PEST, "Moth")).named("entity.error/entity-restore-not-deleted");
        server.fail(restore(PEST, "Vole")).named("entity.error/entity-restore-not-found").hints("--keep-changes");
        server.fail(restore(PLANT, "Slug")).named("entity.error/entity-restore-not-found");
        server.fail(restore(PEST, "Slug")).named("entity.error/schema-field-unique-failed").mentions("Yard/Name");
        server.fail(restore(PLANT, "Basil")).mentions("Yard/Bed").mentions("required");
        assert_eq!(server.everything(), before);
    }

    fn of_restores_at_once_one_succeeds(db: Database) {
        let server = yard::planted(db);
        server.run(delete(BED, "North"));
        let answers = at_once(6, |_| server.send(restore(BED, "North")));
        assert_eq!(answers.iter().filter(|answer| Failure::from_envelope(answer).is_none()).count(), 1);
        assert_eq!(server.linked(BED, "North", "Yard/Plants"), json!(["Basil", "Chive"]));
    }
);
