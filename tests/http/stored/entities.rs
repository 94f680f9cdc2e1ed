//! The schema, values and links.

use super::*;

/// Quince's value in the field of each primitive type, which is named after the type.
pub(super) fn values() -> Value {
    json!({
        "text": "Ďáblík \"🍐\"\n\t\\",
        "email": "quince@example.com",
        "url": "https://example.com/quince?a=1&b=2",
        "emoji": ":pear:",
        "color": "#c9b037",
        "rich-text": "<b>old</b>",
        "int": -9_007_199_254_740_993_i64,
        "rank": 7,
        "decimal": "12345678901234567890.00000045",
        "bool": true,
        "date": "0987-03-04",
        "date-time": "2024-05-06T07:08:09.123Z",
        "date-range": {"start": "2024-09-20", "end": "2024-10-15"},
        "date-time-range": {"start": "2024-04-01T05:00:00.000Z", "end": "2024-04-02T19:30:00.000Z"},
        "location": {"latitude": 50.5, "longitude": -3.25, "fullAddress": "Behind the barn"},
        "uuid": "0a0b0c0d-0000-4000-8000-00000000000f",
        "json-value": {"a": [1, 2.5, null], "b": {"c": "d"}},
    })
}

pub(super) fn the_schema_is_there(orchard: &Orchard) {
    let tree = orchard.schema_type(TREE);
    assert_eq!(tree["fibery/description"], "One that bears fruit.");
    let field = |name: &str| items(&tree["fibery/fields"]).iter().find(|field| field["fibery/name"] == name);
    for kind in values().as_object().unwrap().keys() {
        assert_eq!(field(&format!("Orchard/{kind}")).unwrap()["fibery/type"], format!("fibery/{kind}"));
    }
    let meta = |name| &field(name).unwrap()["fibery/meta"];
    assert_has(meta("Orchard/Yield"), json!({"fibery/default-value": 3, "ramie/indexed?": true, "my/unit": "kg"}));
    assert_has(meta("Orchard/Bees"), json!({"fibery/relation": id("relation Bees"), "fibery/collection?": true}));
    assert_eq!([field("Orchard/Crates"), field("Orchard/Scrap")], [None, None]);
    assert_eq!(orchard.schema_type("Orchard/Stump"), Value::Null);
}

pub(super) fn values_are_there(orchard: &Orchard) {
    assert_eq!(orchard.titles(TREE), json!(["Quince", "Pear", "Plum", "Cherry", "Rowan"]));
    assert_eq!(orchard.column(TREE, json!(["fibery/public-id"]), json!({})), json!(["1", "2", "3", "5", "6"]));
    for (kind, value) in values().as_object().unwrap() {
        assert_eq!(&orchard.read(TREE, "Quince", &[&format!("Orchard/{kind}")]), value, "{kind}");
    }
    assert_eq!(orchard.read(TREE, "Quince", &["fibery/creation-date"]), "2020-02-29T12:00:00.000Z");
    assert_eq!(orchard.read(TREE, "Quince", &["icon/icon"]), ":deciduous_tree:");
    assert_eq!(orchard.read(TREE, "Pear", &["Orchard/text"]), Value::Null);

    // These compare what is stored with what this release would store.
    let matching =
        |test: &str, field: &str, value| orchard.matching(TREE, json!([test, [field], "$v"]), json!({"$v": value}));
    for kind in ["text", "int", "decimal", "bool", "date", "date-time", "uuid"] {
        assert_eq!(matching("=", &format!("Orchard/{kind}"), values()[kind].take()), json!(["Quince"]), "{kind}");
    }
    assert_eq!(matching("<", "Orchard/decimal", json!("10")), json!(["Pear", "Plum"]));
}

pub(super) fn links_are_there(orchard: &Orchard) {
    for (holder, word, field, expected) in [
        (TREE, "Quince", "Row", json!("East")),
        ("Orchard/Row", "East", "Trees", json!(["Quince", "Pear"])),
        (TREE, "Quince", "Tag", json!("Brass")),
        ("Orchard/Tag", "Brass", "Tree", json!("Quince")),
        (TREE, "Quince", "Bees", json!(["Mason"])),
        ("Orchard/Bee", "Mason", "Trees", json!(["Quince"])),
        (TREE, "Quince", "Grafts", json!(["Whip"])),
        (TREE, "Quince", "Shades", json!(["West"])),
        (TREE, "Pear", "Parent", json!("Quince")),
    ] {
        assert_eq!(orchard.linked(holder, word, &format!("Orchard/{field}")), expected, "{field} of {word}");
    }
    let of_quince = |field, name| orchard.read(TREE, "Quince", &[field, name]);
    assert_eq!(of_quince("Orchard/Soil", "enum/name"), "Loam");
    assert_eq!(of_quince("Orchard/Uses", "enum/name"), json!(["Jam", "Cider"]));
    assert_eq!(of_quince("workflow/state", "enum/name"), "In Progress");
    assert_eq!(of_quince("assignments/assignees", "user/name"), json!(["picker"]));
    assert_eq!(of_quince("fibery/created-by", "user/name"), "Admin");
}

pub(super) fn writes_go_on(orchard: &Orchard) {
    let fig = orchard.run(add(TREE, "Fig", json!({"Orchard/Tag": link("Brass")})));
    assert_has(&fig, json!({"fibery/public-id": "7", "Orchard/Yield": 3}));
    assert!(fig["fibery/rank"].as_i64().unwrap() > orchard.read(TREE, "Rowan", &["fibery/rank"]).as_i64().unwrap());
    assert_eq!(orchard.read(TREE, "Fig", &["workflow/state", "enum/name"]), "To Do");
    assert_eq!(orchard.linked(TREE, "Quince", "Orchard/Tag"), Value::Null);
    // The second bee is in the trash.
    assert_eq!(orchard.run(add("Orchard/Bee", "Carder", json!({})))["fibery/public-id"], "3");
    orchard.fail(update(TREE, "Fig", json!({"Orchard/Code": "éQ-1"}))).named("entity.error/schema-field-unique-failed");

    orchard.run(schema_batch(vec![
        new_type("Orchard/Stump", &[]),
        new_field(TREE, "Orchard/Scrap", "fibery/text", json!({})),
    ]));
    assert_eq!(orchard.read(TREE, "Quince", &["Orchard/Scrap"]), Value::Null);
    assert_eq!(orchard.count("Orchard/Stump"), 0);
    orchard.run(drop_field(TREE, "Orchard/Code"));
}
