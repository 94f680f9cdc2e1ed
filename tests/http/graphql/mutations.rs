//! Creating, updating and deleting, and what holds for every mutation.

use super::garden;
use crate::support::*;

on_both_databases! {
    fn actions_run_in_order_on_what_was_created_and_make_one_change(db: Database) {
        let server = garden(db);
        let since = server.last_change();
        let done = server.ask(
            r#"mutation {
                __typename
                plants {
                    create(name: "Dill", cost: 0.10, season: {start: "2025-04-01", end: "2025-08-01"},
                           bed: {name: {is: "South"}}, pests: {harm: {greater: 1}}) { message entities { id type } }
                    createBatch(data: [
                        {name: "Mint", state: {name: {is: "In Progress"}}}
                        {name: "Sprig", parent: {name: {is: "Mint"}}}
                    ]) { message }
                    assignToMe { message }
                    countOfEntities
                    __typename
                }
                beds(name: {is: "Spare"}) { update(area: 3) { message __typename } }
            }"#,
        );
        let dill = server.ask(r#"{ findPlants(name: {is: "Dill"}) { id cost bed { name } pests { name } } }"#);
        let dill = &dill["findPlants"][0];
        let plants = json!({
            "create": {"message": "Create: 1 Plant added", "entities": [{"id": dill["id"], "type": PLANT}]},
            "createBatch": {"message": "Create: 2 Plants added"},
            "assignToMe": {"message": "Assign to me: User(s) assigned to 3 Plants"},
            "countOfEntities": 3,
            "__typename": "YardPlantOperations",
        });
        let beds = json!({"update": {"message": "Update: 1 Bed updated", "__typename": "MutationResult"}});
        assert_eq!(done, json!({"__typename": "Mutation", "plants": plants, "beds": beds}));
        let values = json!({"cost": 0.1, "bed": {"name": "South"}, "pests": [{"name": "Aphid"}, {"name": "Slug"}]});
        assert_eq!(with(dill.clone(), values), *dill);

        assert_eq!(server.names(r#"findPlants(assignees: {contains: {id: {is: "$my-id"}}})"#), "Dill Mint Sprig");
        assert_eq!(server.names(r#"findPlants(parent: {state: {name: {is: "In Progress"}}})"#), "Sprig");
        assert_eq!(server.changes_since(since, "").len(), 1);
    }

    fn a_mutation_has_the_effects_of_the_same_command(db: Database) {
        let server = garden(db);
        let expected = server.effects(update(PLANT, "Basil", json!({"Yard/Bed": link("South"), "Yard/Sown": null})));
        let since = server.last_change();
        server.act(r#"plants(name: {is: "Basil"})"#, r#"update(bed: {name: {is: "South"}}, sown: null)"#);
        let undated = |effects: &[Value]| {
            let dated = |line: &&str| line.contains("fibery/modification-date");
            format!("{:#}", json!(effects)).lines().filter(|line| !dated(line)).collect::<String>()
        };
        assert_eq!(undated(items(&server.changes_since(since, "")[0]["effects"])), undated(&expected));
    }

    fn found_entities_are_updated_listed_and_deleted(db: Database) {
        let server = garden(db);
        let done = server.ask(
            r#"mutation { plants(height: {is: 30}) {
                updateBatch(data: [{height: 31, notes: "Tall"}, {height: 32, pests: [{name: {in: ["Moth", "Slug"]}}]}]) { message }
                moveToFinalState { message }
                listEntities { id }
            } }"#,
        );
        let expected = json!({
            "updateBatch": {"message": "Update: 2 Plants updated"},
            "moveToFinalState": {"message": "Move to final state executed"},
            "listEntities": [{"id": id("Basil")}, {"id": id("Chive")}],
        });
        assert_eq!(done["plants"], expected);
        let finished = r#"plants(height: {is: 32}, notes: {is: "Tall"}, state: {final: {is: true}})"#;
        assert_eq!(server.linked(PLANT, "Basil", "Yard/Pests"), json!(["Slug", "Moth"]));
        server.act(finished, "update(pests: [], bed: null)");
        assert_eq!(server.names("findPlants(pests: {isEmpty: true}, bed: {id: {isNull: true}})"), "Basil Chive Moss");

        assert_eq!(server.act(finished, "delete"), "Delete: 2 Plants deleted");
        assert_eq!(server.act(finished, "delete"), "Delete: 0 Plants deleted");
        assert_eq!(server.titles(PLANT), json!(["fern", "Moss"]));
    }

    fn a_mutation_with_a_limit_can_be_repeated_until_all_is_done(db: Database) {
        let server = garden(db);
        let page = "mutation { plants(limit: 3, orderBy: {name: DESC}, parent: {id: {isNull: true}}) {
            update(parent: {limit: 1, orderBy: {season: {start: ASC}}}) { message } countOfEntities } }";
        assert_eq!(server.ask(page)["plants"]["countOfEntities"], 3);
        assert_eq!(server.names("findPlants(parent: {id: {isNull: true}})"), "Basil");
        assert_eq!(server.ask(page)["plants"]["countOfEntities"], 1);
        assert_eq!(server.names(r#"findPlants(parent: {name: {is: "Chive"}})"#), "Basil fern Chive Moss");
    }

    fn a_filter_without_its_value_changes_nothing(db: Database) {
        let server = garden(db);
        let before = server.everything();
        let south = |action| format!(r#"beds(name: {{is: "South"}}) {{ {action} {{ message }} }}"#);
        let deleting = |filter| format!("plants({filter}) {{ delete {{ message }} }}");
        server.ask("mutation { plants { delete { message } } beds(limit: 1) { linkPlants { message } } }");
        for root in [
            deleting("id: $id"),
            deleting("id: $id, orderBy: {name: ASC}"),
            deleting("pests: {contains: {id: $id}}"),
            south("deletePlants(id: $id)"),
            south("unlinkPlantsBatch(data: [{id: $id}])"),
            south("update(keeper: {id: $id, limit: 1}, plants: {id: $id})"),
        ] {
            let mutation = format!("mutation($id: IDFilter) {{ {root} }}");
            server.ask_with(&mutation, json!({"id": null}));
            server.ask_in_vain(&mutation).mentions("$id");
        }
        for action in ["update(name: $name)", "updateBatch(data: [{name: $name}])"] {
            server.ask(&format!("mutation($name: String) {{ {} }}", south(action)));
        }
        assert_eq!(server.everything(), before);
    }

    fn an_action_that_fails_undoes_the_whole_mutation(db: Database) {
        let server = garden(db);
        server.run(set_field_meta(BED, "Yard/Name", "fibery/unique?", json!(true)));
        let (before, since) = (server.everything(), server.last_change());
        for (action, reason) in [
            (r#"create(name: "North")"#, "entity.error/schema-field-unique-failed"),
            (r#"update(keeper: {name: {is: "Nobody"}})"#, "entity.error/entity-not-found"),
            (r#"addPlantsItem(sown: "some day")"#, "entity.error/entity-value-invalid"),
        ] {
            let mutation = format!(
                r#"mutation {{
                    plants(id: {{isNull: false}}) {{ addComment(value: "Bye") {{ message }} delete {{ message }} }}
                    beds(limit: 1) {{ first: update(area: 1) {{ message }} second: {action} {{ message }} }}
                }}"#
            );
            let response = server.graphql("Yard", &mutation, Value::Null);
            error_of(&response).named(reason);
            assert_eq!(response["errors"][0]["path"], json!(["beds", "second"]));
            assert_eq!(response["data"], json!({"plants": null, "beds": null}));
        }
        assert_eq!((server.everything(), server.last_change()), (before, since));
    }

    fn a_test_that_is_given_null_never_widens_a_mutation(db: Database) {
        let server = garden(db);
        let before = server.everything();
        let narrowed = |filter: &str| format!("plants(edible: {{is: true}}, {filter}) {{ delete {{ message }} }}");
        let mut roots = Vec::from([
            "state: {name: {in: $list}}",
            "name: {notIn: $list}",
            "name: {notIn: [$text]}",
            "name: {contains: $text}",
            "name: {isNot: $text}",
            "name: {greater: \"A\", less: $text}",
            "name: {}",
            "bed: null",
            "notes: {isNull: null}",
            "season: {start: null, isNull: false}",
            "pests: {isEmpty: false, contains: null}",
            "pests: {containsAny: [{name: {contains: $text}}]}",
            "pests: {containsAny: [{harm: {greater: 1}, name: {in: $list}}]}",
            "limit: null",
            "orderBy: {name: null}, offset: 1",
        ].map(narrowed));
        roots.extend([
            "plants(orderBy: {name: ASC}, offset: null) { delete { message } }",
            "beds(limit: 9) { deletePlants(height: {greater: 1}, name: {in: $list}) { message } }",
            "beds(limit: 9) { linkPlants(height: {greater: 1}, name: {in: $list}) { message } }",
            "plants(limit: 9) { update(bed: {area: {greater: 1}, name: {in: $list}}) { message } }",
            "plants(limit: 9) { update(pests: [{name: {is: \"Moth\"}}, {name: {in: $list}}]) { message } }",
        ].map(String::from));
        let send = |root: &str| {
            let used = "a: beds(name: {in: $list, contains: $text}) { countOfEntities }";
            let mutation = format!("mutation ($list: [String], $text: String) {{ {used} {root} }}");
            server.graphql("Yard", &mutation, json!({"list": null, "text": null}))
        };
        for root in roots {
            let _shown = OnFailure(root.clone());
            error_of(&send(&root)).mentions("no value for");
        }
        error_of(&send("plants(bed: {name: {is: $text}}) { delete { message } }")).mentions("$text").hints("isNull");
        data_of(send("plants(state: {name: {in: $list}}) { delete { message } }"));
        assert_eq!(server.everything(), before);

        server.act("plants(edible: {is: true}, notes: {is: null})", "delete");
        assert_eq!(server.titles(PLANT), json!(["Basil", "fern", "Moss"]));
    }

    fn of_racing_mutations_only_one_finds_what_it_changes(db: Database) {
        let server = garden(db);
        let claim = r#"mutation { plants(name: {is: "Moss"}, height: {isNull: true}) { update(height: 1) { message } countOfEntities } }"#;
        let counts = at_once(8, |_| server.ask(claim)["plants"]["countOfEntities"].as_u64().unwrap());
        assert_eq!(counts.iter().sum::<u64>(), 1);
    }
}
