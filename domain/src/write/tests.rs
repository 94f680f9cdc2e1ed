use serde_json::json;

use super::{Assignment, Edit, Operation};
use crate::code;
use crate::fixture::{BOOK, PAGE, SHELF, Workspace, id, link};
use crate::schema::names::{MODIFICATION_DATE, PUBLIC_ID};

#[test]
fn a_new_entity_gets_the_next_public_id_and_its_defaults() {
    let mut library = Workspace::new();
    library.create(BOOK, "Atlas", json!({PUBLIC_ID: "40"}));
    library.create(BOOK, "Primer", json!({}));
    assert_eq!(library.value(BOOK, "Primer", PUBLIC_ID), Some(json!("41")));
    assert_eq!(library.value(BOOK, "Primer", "Library/Copies"), Some(json!(1)));
}

#[test]
fn an_update_tells_only_what_changed_and_one_that_changes_nothing_has_no_effect() {
    let mut library = Workspace::new();
    library.create(BOOK, "Atlas", json!({}));
    let mut update = || library.run("update", BOOK, "Atlas", json!({"Library/Name": "Atlas", "Library/Copies": 3}));
    let (first, second) = (update().unwrap(), update().unwrap());
    let before = json!({"Library/Copies": 1, MODIFICATION_DATE: "1970-01-01T00:01:00.000Z"});
    assert_eq!(first[0].to_wire(&library.schema)["valuesBefore"], before);
    assert_eq!(second, []);
}

#[test]
fn moving_an_entity_has_an_effect_on_each_end() {
    let mut library = Workspace::new();
    library.create(SHELF, "Top", json!({}));
    library.create(SHELF, "Low", json!({}));
    library.create(BOOK, "Atlas", json!({"Library/Shelf": link("Top")}));
    let effects = library.run("update", BOOK, "Atlas", json!({"Library/Shelf": link("Low")})).unwrap();
    let expected =
        [("update", id("Atlas")), ("remove-collection-items", id("Top")), ("add-collection-items", id("Low"))];
    assert_eq!(Workspace::outline(&effects), expected);
}

#[test]
fn a_deletion_takes_components_along_and_clears_links() {
    let mut library = Workspace::new();
    library.create(SHELF, "Top", json!({}));
    library.create(PAGE, "Preface", json!({}));
    library.create(PAGE, "Map", json!({}));
    let pages = json!([link("Preface"), link("Map")]);
    library.create(BOOK, "Atlas", json!({"Library/Pages": pages}));
    library.create(BOOK, "Guide", json!({"Library/Pages": [link("Map")], "Library/Shelf": link("Top")}));

    library.run("delete", BOOK, "Atlas", json!({})).unwrap();
    assert_eq!(library.value(PAGE, "Preface", "Library/Name"), None);
    assert_eq!(library.value(PAGE, "Map", "Library/Name"), Some(json!("Map")), "another book holds it too");
    library.run("delete", SHELF, "Top", json!({})).unwrap();
    assert_eq!(library.value(BOOK, "Guide", "Library/Shelf"), Some(json!(null)));
}

#[test]
fn a_unique_value_is_free_again_once_its_owner_has_let_go() {
    let mut library = Workspace::new();
    library.create(BOOK, "Atlas", json!({"Library/Code": "Ä-1"}));
    library.run("update", BOOK, "Atlas", json!({"Library/Code": "B-2"})).unwrap();
    library.create(BOOK, "Guide", json!({"Library/Code": "ä-1"}));
    let error = library.run("create", BOOK, "Primer", json!({"Library/Code": "Ä-1"})).unwrap_err();
    assert_eq!(error.code(), code::UNIQUE_FAILED);
}

#[test]
fn an_edit_that_breaks_a_rule_is_refused_by_that_rule() {
    for (values, expected) in [
        (json!({"Library/Copies": null}), code::REQUIRED_FAILED),
        (json!({"Library/Copies": "many"}), code::VALUE_INVALID),
        (json!({"Library/Due Date": "2031-05-06"}), code::READ_ONLY),
        (json!({"Library/Shelf": link("Nowhere")}), code::ENTITY_NOT_FOUND),
        (json!({"Library/Pages": []}), code::COLLECTION_INVALID),
    ] {
        let mut library = Workspace::new();
        library.create(BOOK, "Atlas", json!({}));
        assert_eq!(library.run("update", BOOK, "Atlas", values.clone()).unwrap_err().code(), expected, "{values}");
    }
}

#[test]
fn a_fill_sets_a_read_only_field_and_leaves_the_modification_date() {
    let mut library = Workspace::new();
    library.create(BOOK, "Atlas", json!({}));
    let (field, modified) = (library.field(BOOK, "Library/Due Date"), library.value(BOOK, "Atlas", MODIFICATION_DATE));
    let assignments = vec![(field.key, Assignment::Value(field.kind().unwrap().read(&json!("2031-05-06")).unwrap()))];
    let fill = Edit { type_key: field.holder, id: id("Atlas"), operation: Operation::Fill, assignments };
    let effects = library.apply(&fill).unwrap();
    assert_eq!(effects[0].to_wire(&library.schema)["values"], json!({"Library/Due Date": "2031-05-06"}));
    assert_eq!(library.value(BOOK, "Atlas", MODIFICATION_DATE), modified);
}
