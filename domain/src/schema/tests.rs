use serde_json::json;

use super::{Authority, Guard, Schema, SchemaDiff, builtin, names};
use crate::command::{NewField, SchemaCommand, command};
use crate::fixture::{BOOK, PAGE, SHELF, change, id, library, new_field};
use crate::{Json, code, limits};

fn rename(from: &str, to: &str) -> Json {
    command("schema.field/rename", json!({"holder-type": BOOK, "from-name": from, "to-name": to}))
}

#[test]
fn a_rename_keeps_the_key_and_a_new_field_never_gets_a_deleted_ones() {
    let before = library();
    let key_of = |schema: &Schema, name| schema.type_named(BOOK).unwrap().field_named(name).unwrap().key;
    let commands = [
        rename("Library/Copies", "Library/Stock"),
        command("schema.field/delete", json!({"holder-type": BOOK, "name": "Library/Code"})),
        new_field(BOOK, "Library/Code", "fibery/int", json!({})),
    ];
    let changed = change(&before, &commands).unwrap();
    let deleted = key_of(&before, "Library/Code");
    assert_eq!(key_of(&changed.schema, "Library/Stock"), key_of(&before, "Library/Copies"));
    assert_ne!(key_of(&changed.schema, "Library/Code"), deleted);
    assert_eq!(changed.schema.field_name(deleted), "Library/Code");
    assert_eq!(changed.guards, [Guard::NoValues(deleted)]);
}

#[test]
fn a_users_field_keeps_its_values_when_its_name_becomes_built_in() {
    let as_server = |schema: &Schema, commands: &[_]| schema.apply(commands, Authority::Server).unwrap().schema;
    let (holder, name) = (names::USER.to_owned(), names::USER_ROLE);
    let earlier = as_server(
        &library(),
        &[
            SchemaCommand::DeleteField { holder: holder.clone(), name: name.to_owned(), with_values: true },
            SchemaCommand::CreateField { holder, field: NewField::new(name, "fibery/text", &[]) },
        ],
    );
    let key_in = |schema: &Schema| schema.type_named(names::USER).unwrap().field_named(name).unwrap().key;
    let (own, upgraded) = (key_in(&earlier), as_server(&earlier, &builtin::missing_from(earlier.catalog())));
    assert_eq!(upgraded[own].name, format!("user/role {}", own.0));
    assert!(upgraded[key_in(&upgraded)].is_readonly && builtin::missing_from(upgraded.catalog()).is_empty());
}

#[test]
fn a_batch_that_changes_nothing_keeps_the_version() {
    let before = library();
    let there_and_back = [rename("Library/Code", "Library/Mark"), rename("Library/Mark", "Library/Code")];
    assert_eq!(change(&before, &there_and_back).unwrap().schema.version(), before.version());
    assert_eq!(change(&before, &there_and_back[..1]).unwrap().schema.version(), before.version() + 1);
}

#[test]
fn a_field_whose_meta_contradicts_itself_is_refused() {
    for (kind, meta, expected) in [
        ("fibery/int", json!({"fibery/default-value": "many"}), code::META_INVALID),
        ("fibery/int", json!({"fibery/case-insensitive-text-unique?": true}), code::META_INVALID),
        (SHELF, json!({"fibery/unique?": true}), code::META_INVALID),
        (SHELF, json!({"fibery/collection?": true, "fibery/required?": true}), code::META_INVALID),
        ("fibery/text", json!({"fibery/relation": id("odd")}), code::RELATION_INVALID),
    ] {
        let error = change(&library(), &[new_field(BOOK, "Library/Odd", kind, meta.clone())]).unwrap_err();
        assert_eq!(error.code(), expected, "{meta}");
    }
}

#[test]
fn the_effects_of_a_change_tell_its_deletions_first() {
    let before = library();
    let drop_pages = json!({"name": PAGE, "delete-related-fields?": true});
    let commands = [rename("Library/Code", "Library/Mark"), command("schema.type/delete", drop_pages)];
    let after = change(&before, &commands).unwrap().schema;
    let effects = SchemaDiff { before: &before, after: &after }.effects();
    let wire = Vec::from_iter(effects.iter().map(|effect| effect.to_wire(&after)));
    let [pages, .., page, renamed] = &wire[..] else { panic!("{wire:?}") };

    assert_eq!([&pages["effect"], &pages["field"]], ["schema.field/delete", "Library/Pages"]);
    assert_eq!(pages["valuesBefore"]["fibery/type"], PAGE);
    assert_eq!([&page["effect"], &page["type"]], ["schema.type/delete", PAGE]);
    assert_eq!(renamed["effect"], "schema.field/rename");
    assert_eq!(renamed["valuesBefore"], json!({"fibery/name": "Library/Code"}));
}

#[test]
fn a_change_resolves_to_the_same_as_its_whole_catalog() {
    let relation = json!({"fibery/relation": id("sequel")});
    let steps = [
        vec![new_field(BOOK, "Library/Cover", PAGE, relation.clone()), new_field(PAGE, "Library/Of", BOOK, relation)],
        vec![rename("Library/Cover", "Library/Front")],
        vec![command("schema.type/rename", json!({"from-name": SHELF, "to-name": "Library/Rack"}))],
        vec![command("schema.type/delete", json!({"name": PAGE, "delete-related-fields?": true}))],
    ];
    let fields = |schema: &Schema| Vec::from_iter(schema.fields().cloned());
    steps.iter().fold(library(), |before, commands| {
        let after = change(&before, commands).unwrap().schema;
        assert_eq!(fields(&after), fields(&Schema::new(after.catalog().clone()).unwrap()));
        assert!(SchemaDiff { before: &before, after: &after }.kept_fields().count() < after.fields().count());
        after
    });
}

#[test]
fn a_relation_is_checked_though_only_one_of_its_types_changes() {
    let relation = json!({"fibery/relation": id("cover")});
    let end = |holder, name, target| new_field(holder, name, target, relation.clone());
    let before = change(&library(), &[end(BOOK, "Library/Cover", PAGE), end(PAGE, "Library/Of", BOOK)]).unwrap().schema;
    let half = command("schema.field/delete", json!({"holder-type": PAGE, "name": "Library/Of"}));
    for command in [half, end(SHELF, "Library/Third", PAGE)] {
        assert_eq!(change(&before, &[command]).unwrap_err().code(), code::RELATION_INVALID);
    }
}

#[test]
fn an_upgrade_adds_its_fields_to_a_type_that_is_full() {
    let mut catalog = library().catalog().clone();
    let users = catalog.find_type(names::USER).unwrap().key;
    let fields = &mut std::sync::Arc::make_mut(catalog.types.get_mut(&users).unwrap()).fields;
    fields.retain(|field| field.name != names::USER_ADMIN);
    let own = |number| new_field(names::USER, &format!("user/Own {number}"), "fibery/int", json!({}));
    let filling = Vec::from_iter((fields.len()..limits::FIELDS).map(own));
    let full = change(&Schema::new(catalog).unwrap(), &filling).unwrap().schema;

    assert_eq!(change(&full, &[own(0)]).unwrap_err().code(), code::LIMIT_EXCEEDED);
    let upgraded = full.apply(&builtin::missing_from(full.catalog()), Authority::Server).unwrap().schema;
    assert!(upgraded[users].find_field(names::USER_ADMIN).is_some());
}
