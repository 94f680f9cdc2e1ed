use serde_json::json;

use super::{Level, Permission, Rights, UserRole, Visibility};
use crate::fixture::{BOOK, PAGE, SHELF, Workspace, id, library, link};
use crate::schema::Schema;

fn with_grant_on_books(schema: &Schema, role: UserRole, level: Level) -> Schema {
    let types = [(schema.type_named(BOOK).unwrap().key, level.into())].into();
    schema.seen_with(&Rights { types, ..Rights::of(role) })
}

#[test]
fn a_level_permits_what_it_names_and_an_observer_only_sees() {
    let all = [Permission::See, Permission::Edit, Permission::Delete, Permission::Manage];
    for (role, level, permitted) in [
        (UserRole::Member, Level::Submitter, 0),
        (UserRole::Member, Level::Contributor, 1),
        (UserRole::Guest, Level::Editor, 3),
        (UserRole::Member, Level::Creator, 4),
        (UserRole::Observer, Level::Creator, 1),
    ] {
        let access = with_grant_on_books(&library(), role, level).type_named(BOOK).unwrap().access;
        let always = Vec::from_iter(all.into_iter().filter(|permission| access.may_always(*permission)));
        assert_eq!(always, all[..permitted], "{role:?} with {level:?}");
    }
}

#[test]
fn a_type_without_a_grant_has_no_name_but_a_component_follows_its_holder() {
    let schema = with_grant_on_books(&library(), UserRole::Member, Level::Viewer);
    assert!(schema.find_type(SHELF).is_none());
    assert!(schema.type_named(BOOK).unwrap().field_named("Library/Shelf").unwrap().is_hidden);
    assert!(schema.find_type(PAGE).is_some());
}

#[test]
fn an_effect_tells_nothing_of_a_hidden_entity() {
    let mut library = Workspace::new();
    library.create(SHELF, "Top", json!({}));
    library.create(BOOK, "Atlas", json!({}));
    let only_moved = library.run("update", BOOK, "Atlas", json!({"Library/Shelf": link("Top")})).unwrap();
    let created = library.create(BOOK, "Guide", json!({"Library/Shelf": link("Top")}));

    let schema = with_grant_on_books(&library.schema, UserRole::Member, Level::Viewer);
    let visibility = Visibility::new(&schema, id("reader"));
    let seen =
        Vec::from_iter(only_moved.into_iter().chain(created).filter_map(|effect| visibility.mask_effect(effect)));
    assert_eq!(Workspace::outline(&seen), [("create", id("Guide"))]);
    assert!(!seen[0].to_wire(&schema).to_string().contains(&id("Top").to_string()));
}
