//! A hidden type's fields can't be guessed, and a link to a hidden entity can't be overwritten.

use crate::support::*;

/// Queries of plants that go on to the field `name` of a bed or a pest.
fn probes(name: &str) -> Vec<Value> {
    let mut probes = Vec::new();
    for link in ["Yard/Bed", "Yard/Pests"] {
        let (path, longer) = (json!([link, name]), json!([link, name, "Yard/Name"]));
        let selections = [
            json!([{link: [name]}]),
            json!([{link: [{name: ["fibery/id"]}]}]),
            json!([{link: {"q/select": [name], "q/where": [">", [name], 3], "q/order-by": [[[name], "q/asc"]]}}]),
            json!([{link: {"q/select": {name: {"q/select": ["Yard/Name"]}}, "q/where": ["=", name, "x"]}}]),
            json!({"a": path, "b": longer, "c": ["q/start", path], "d": ["q/as-number", path]}),
            json!({"a": {"q/from": path, "q/select": ["Yard/Name"]}}),
            json!({"a": ["q/count", longer], "b": ["q/sum", longer], "c": ["q/min", longer]}),
            json!({"a": ["q/avg", path]}),
        ];
        probes.extend(selections.map(|selection| select(PLANT, selection, json!({}))));
        let filters = [
            path.clone(),
            json!(["=", path, "North"]),
            json!(["!=", path, true]),
            json!(["=", ["Yard/Sown"], path]),
            json!([">", ["q/end", path], "2024-01-01"]),
            json!(["q/in", path, [1, null]]),
            json!(["q/contains", path, "or"]),
            json!(["q/null?", path]),
            json!(["q/any?", path, ["=", ["Yard/Name"], "Moss"]]),
        ];
        probes.extend(filters.map(|filter| select(PLANT, json!(["Yard/Name"]), json!({"q/where": filter}))));
    }
    probes.push(select(PLANT, json!(["Yard/Name"]), json!({"q/order-by": [[["Yard/Bed", name], "q/desc"]]})));
    probes
}

on_both_databases!(
    fn a_query_through_a_hidden_type_is_answered_alike_whatever_field_it_names(db: Database) {
        let server = yard::planted(db);
        let member = server.user("member", "member");
        server.grant(&member, "viewer", json!({"type": PLANT}));
        let answers = |name: &str| member.send(probes(name).into()).to_string().replace(name, "?");

        let of_unknown = answers("Yard/Unheard Of");
        assert!(!of_unknown.contains(r#""success":false"#), "{of_unknown}");
        for name in ["Yard/Area", "Yard/Harm", "Yard/Keeper", "Yard/Plants"] {
            assert_eq!(answers(name), of_unknown, "{name}");
        }
        assert_eq!(member.linked(PLANT, "Basil", "Yard/Bed"), Value::Null);
        assert_eq!(member.linked(PLANT, "Basil", "Yard/Pests"), json!([]));
    }

    fn a_link_to_a_hidden_entity_is_replaced_from_neither_end(db: Database) {
        let server = yard::planted(db);
        let member = server.user("member", "member");
        for scope in [json!({"type": PLANT}), json!({"type": KEEPER}), json!({"type": BED, "entity": id("Spare")})] {
            server.grant(&member, "editor", scope);
        }
        server.grant(&member, "submitter", json!({"type": BED}));
        let before = server.everything();
        let moved = json!([{"Yard/Name": "Basil", "Yard/Bed": link("Spare")}]);
        for refused in [
            update(PLANT, "Basil", json!({"Yard/Bed": link("Spare")})),
            create_or_update(PLANT, "Yard/Name", "update-latest", moved),
            collection("add", BED, "Spare", "Yard/Plants", &["Basil"]),
            collection("set", BED, "Spare", "Yard/Plants", &["Moss", "Basil"]),
            add(BED, "Own", json!({"Yard/Plants": links(&["Basil"])})),
            update(BED, "Spare", json!({"Yard/Keeper": link("Ada")})),
        ] {
            member.fail(refused).named("access.error/forbidden").mentions("can't see");
        }
        assert_eq!(server.everything(), before);

        member.run(collection("add", BED, "Spare", "Yard/Plants", &["Moss"]));
        member.run(add(BED, "Own", json!({"Yard/Plants": links(&["Moss"]), "Yard/Keeper": link("Bo")})));
    }
);
