//! The actions on a relation.

use super::garden;
use crate::support::*;

const SOUTH: &str = r#"beds(name: {is: "South"})"#;

on_both_databases! {
    fn a_collection_has_items_added_linked_updated_unlinked_and_deleted(db: Database) {
        let server = garden(db);
        let in_south = || server.linked(BED, "South", "Yard/Plants");

        let added = server.ask(&format!(
            r#"mutation {{ {SOUTH} {{ addPlantsItemBatch(data: [{{name: "Rue"}}, {{name: "Sage"}}]) {{ message entities {{ type }} }} }} }}"#
        ));
        let result = json!({
            "message": "Add Plants Item: 2 Plants added",
            "entities": [{"type": PLANT}, {"type": PLANT}],
        });
        assert_eq!(added["beds"]["addPlantsItemBatch"], result);
        assert_eq!(server.act(SOUTH, "linkPlants(cost: {less: 5})"), "Link Plants: Plants linked to 1 Bed");
        server.act(SOUTH, r#"linkPlantsBatch(data: [{name: {is: "Moss"}}])"#);
        assert_eq!(in_south(), json!(["Basil", "fern", "Moss", "Rue", "Sage"]));

        let noted = r#"updatePlants(notes: "Sheltered")"#;
        assert_eq!(server.act(r#"beds(name: {is: "Spare"})"#, noted), "Update Plants: 0 Plants updated");
        server.act(SOUTH, noted);
        assert_eq!(server.matching(PLANT, json!(["=", ["Yard/Notes"], "Sheltered"]), json!({})), json!(["Basil", "fern", "Moss", "Rue", "Sage"]));
        assert_eq!(server.act(SOUTH, "unlinkPlants(height: {is: 30})"), "Unlink Plants: Plants unlinked from 1 Bed");
        assert_eq!(server.linked(PLANT, "Chive", "Yard/Bed"), "North");
        assert_eq!(server.act(SOUTH, r#"deletePlants(name: {contains: "e"})"#), "Delete Plants: 3 Plants deleted");
        assert_eq!((in_south(), server.titles(PLANT)), (json!(["Moss"]), json!(["Basil", "Chive", "Moss"])));
        server.act(SOUTH, "unlinkPlants");
        assert_eq!(in_south(), json!([]));
    }

    fn a_link_to_one_entity_has_it_added_updated_unlinked_and_deleted(db: Database) {
        let server = garden(db);
        assert_eq!(server.act(SOUTH, r#"addKeeper(name: "Cy")"#), "Add Keeper: 1 Keeper added");
        assert_eq!(server.linked(BED, "South", "Yard/Keeper"), "Cy");

        let edible = "plants(edible: {is: true})";
        assert_eq!(server.act(edible, "updateBed(area: 20)"), "Update Bed: 1 Bed updated");
        assert_eq!(server.read(BED, "North", &["Yard/Area"]), "20");
        assert_eq!(server.act(edible, "unlinkLight"), "Unlink Light: Light unlinked from 2 Plants");
        assert_eq!(server.names("findPlants(light: {id: {isNull: false}})"), "fern");
        assert_eq!(server.act("plants(id: {isNull: false})", "deleteBed"), "Delete Bed: 2 Beds deleted");
        assert_eq!(server.titles(BED), json!(["Spare"]));
    }

    fn an_item_that_requires_its_holder_can_be_added(db: Database) {
        let server = yard::bare(db);
        server.run(set_field_meta(PLANT, "Yard/Bed", "fibery/required?", json!(true)));
        server.ask(r#"mutation { beds { create(name: "East") { message } addPlantsItem(name: "Rue") { message } } }"#);
        assert_eq!(server.names(r#"findPlants(bed: {name: {is: "East"}})"#), "Rue");
    }
}
