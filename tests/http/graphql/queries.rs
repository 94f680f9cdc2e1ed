//! Selecting, filtering, ordering and paging.

use super::{furnished, garden, joined};
use crate::support::*;

const PLANT_FILTERS: &[(&str, &str)] = &[
    (r#"name: {is: "Basil"}"#, "Basil"),
    (r#"name: {isNot: "Basil"}"#, "fern Chive Moss"),
    (r#"name: {contains: "S"}"#, "Basil Moss"),
    (r#"name: {notContains: "s"}"#, "fern Chive"),
    (r#"name: {greater: "Chive"}"#, "fern Moss"),
    (r#"name: {greaterOrEquals: "Chive", less: "Moss"}"#, "fern Chive"),
    (r#"name: {lessOrEquals: "Chive"}"#, "Basil Chive"),
    (r#"name: {in: ["Moss", "fern"]}"#, "fern Moss"),
    (r#"name: {in: "Moss"}"#, "Moss"),
    (r#"name: {in: []}"#, ""),
    (r#"name: {notIn: ["Moss", "fern"]}"#, "Basil Chive"),
    (r#"name: {in: ["\ud83c\udf31", "M\u006fss", """fern"""]}"#, "fern Moss"),
    (r#"name: {is: "$my-id"}"#, ""),
    (r#"notes: {isNull: true}"#, "Chive Moss"),
    (r#"notes: {is: null}"#, "Chive Moss"),
    (r#"notes: {is: ""}"#, "fern"),
    (r#"notes: null, name: {contains: null}"#, "Basil fern Chive Moss"),
    (r#"height: {is: 30}, cost: {greater: 2.5}"#, "Chive"),
    (r#"height: {isNot: 30}"#, "fern Moss"),
    (r#"height: {in: [45, 7]}"#, "fern"),
    (r#"cost: {lessOrEquals: 9, notIn: [2.5]}"#, "Chive"),
    (r#"edible: {is: false}"#, "fern"),
    (r#"edible: {isNull: false}"#, "Basil fern Chive"),
    (r#"sown: {greater: "2024-02-29"}"#, "Basil"),
    (r#"watered: {less: "2024-06-02T00:00:00Z"}"#, "Basil"),
    (r#"season: {start: {less: "2024-04-01"}, end: {is: "2024-10-31"}}"#, "Chive"),
    (r#"season: {isNull: true}"#, "fern Moss"),
    (r#"publicId: {in: ["2", "4"]}"#, "fern Moss"),
    (r#"bed: {name: {is: "North"}, area: {greater: 12}}"#, "Basil Chive"),
    (r#"bed: {keeper: {name: {is: "Ada"}}}, light: {name: {in: ["Sun"]}}"#, "Basil Chive"),
    (r#"bed: {id: {isNull: true}}"#, "Moss"),
    (r#"bed: {plants: {contains: {name: {is: "Chive"}}}}"#, "Basil Chive"),
    (r#"pests: {isEmpty: true}"#, "Chive Moss"),
    (r#"pests: {isEmpty: false}"#, "Basil fern"),
    (r#"pests: {contains: [{name: {is: "Slug"}}, {harm: {is: 2}}]}"#, "Basil"),
    // Basil has a slug and a pest of harm 2, but no one pest is both.
    (r#"pests: {contains: {name: {is: "Slug"}, harm: {is: 2}}}"#, ""),
    (r#"pests: {contains: {name: {isNot: "Slug"}}}"#, "Basil"),
    (r#"pests: {containsAny: [{name: {is: "Slug"}}, {harm: {is: 2}}]}"#, "Basil fern"),
    (r#"pests: {notContains: [{name: {is: "Slug"}}, {harm: {is: 2}}]}"#, "fern Chive Moss"),
    (r#"pests: {notContainsAny: [{name: {is: "Slug"}}, {harm: {is: 2}}]}"#, "Chive Moss"),
    (r#"pests: {containsAny: []}"#, ""),
    (r#"pests: {contains: {}, notContains: [], containsAny: {name: null}}"#, "Basil fern"),
    (r#"pests: {contains: {plants: {contains: {bed: {name: {is: "South"}}}}}}"#, "Basil fern"),
    ("orderBy: {name: DESC}", "Moss fern Chive Basil"),
    ("orderBy: {height: ASC, name: DESC}", "Chive Basil fern Moss"),
    ("orderBy: {name: DESC, height: ASC}", "Moss fern Chive Basil"),
    ("orderBy: {bed: {area: ASC}}", "fern Basil Chive Moss"),
    ("orderBy: {season: {start: ASC}}, limit: 2", "Chive Basil"),
    ("limit: 2, offset: 1", "fern Chive"),
    ("limit: 0", ""),
];

on_both_databases! {
    fn each_kind_of_value_has_its_shape(db: Database) {
        let server = garden(db);
        server.run(add_field(PLANT, "Yard/Label", "fibery/json-value", json!({})));
        server.run(update(PLANT, "Basil", json!({"Yard/Label": {"#0": [1, "\"#0\":"]}, "Yard/Notes": "\"#1\":"})));
        let fields = "id publicId name height cost edible sown watered season { start end } notes label
            until: season { last: end __typename } light { name } state { name final } bed { keeper { name } } pests { harm }";
        let found = server.ask(&format!(r#"{{ findPlants(name: {{in: ["Basil", "Moss"]}}) {{ {fields} }} me {{ id }} }}"#));
        let state = json!({"name": "To Do", "final": false});
        let basil = json!({
            "id": id("Basil"), "publicId": "1", "name": "Basil", "height": 30, "cost": 2.5, "edible": true,
            "sown": "2024-03-01", "watered": "2024-06-01T08:00:00.000Z",
            "season": {"start": "2024-05-01", "end": "2024-09-30"}, "notes": "\"#1\":", "label": {"#0": [1, "\"#0\":"]},
            "until": {"last": "2024-09-30", "__typename": "DateRange"}, "light": {"name": "Sun"}, "state": state,
            "bed": {"keeper": {"name": "Ada"}}, "pests": [{"harm": 2}, {"harm": 5}],
        });
        let moss = json!({
            "id": id("Moss"), "publicId": "4", "name": "Moss", "height": null, "cost": null, "edible": null,
            "sown": null, "watered": null, "season": null, "notes": null, "label": null, "until": null, "light": null,
            "state": state, "bed": null, "pests": [],
        });
        let expected = json!({"findPlants": [basil, moss], "me": {"id": server.my_id()}});
        assert_eq!(found.to_string(), expected.to_string());
    }

    fn filters_order_and_paging_choose_the_entities(db: Database) {
        let server = garden(db);
        for (arguments, expected) in PLANT_FILTERS {
            assert_eq!(server.names(&format!("findPlants({arguments})")), *expected, "{arguments}");
            let nested = server.ask(&format!("{{ findBeds(limit: 1) {{ plants({arguments}) {{ name }} }} }}"));
            if !arguments.contains("limit") {
                let in_north: Vec<_> = expected.split(' ').filter(|name| ["Basil", "Chive"].contains(name)).collect();
                assert_eq!(joined(&nested["findBeds"][0]["plants"]), in_north.join(" "), "{arguments}");
            }
        }
        let (basil, moss) = (id("Basil"), id("Moss"));
        assert_eq!(server.names(&format!(r#"findPlants(id: {{in: ["{basil}", "{moss}"], isNot: "{moss}"}})"#)), "Basil");

        let paged = server.ask("{ findBeds { plants(orderBy: {name: DESC}, limit: 1, offset: 1) { name } } }");
        assert_eq!(pluck(&paged["findBeds"], "plants"), json!([[{"name": "Basil"}], [], []]));
    }

    fn a_list_has_a_hundred_entities_unless_told_otherwise(db: Database) {
        let server = yard::planted(db);
        let seedlings = (0..1100).map(|_| create(PLANT, json!({"Yard/Bed": link("Spare")})));
        server.run(batch(seedlings.collect()));
        let found = server.ask(
            r#"{ some: findPlants { id } all: findPlants(limit: 5000) { id }
                 findBeds(name: {is: "Spare"}) { some: plants { id } more: plants(limit: 150) { id } } }"#,
        );
        let lists = [&found["some"], &found["all"], &found["findBeds"][0]["some"], &found["findBeds"][0]["more"]];
        assert_eq!(lists.map(|list| items(list).len()), [100, 1104, 100, 150]);
    }

    fn variables_aliases_fragments_and_directives_work_together(db: Database) {
        let server = garden(db);
        let query = "
            query Other { me { id } }
            query Beds($names: [String!]!, $least: Float = 9.5, $of: YardPlantFilter, $unset: IntFilter, $deep: Boolean!) {
                __typename
                beds: findBeds(name: {in: $names}, plants: {contains: [$of]}) { ...Bed kind: __typename }
                empty: findKeepers(limit: 1) { name @skip(if: true) }
            }
            fragment Bed on YardBed {
                name
                plants(cost: {less: $least}, height: $unset) { name }
                ... on YardBed @include(if: $deep) { plants(cost: {less: $least}, height: $unset) { tall: height } }
            }";
        let ask = |variables: Value| {
            let body = json!({"query": query, "operationName": "Beds", "variables": variables});
            data_of(server.post("/api/graphql/space/Yard", &body).expect(200).json())
        };
        let plants = json!([{"name": "Basil", "tall": 30}, {"name": "Chive", "tall": 30}]);
        let north = json!({"name": "North", "plants": plants, "kind": "YardBed"});
        assert_eq!(
            ask(json!({"names": ["North", "South"], "of": {"height": {"is": 30}}, "deep": true})),
            json!({"__typename": "Query", "beds": [north], "empty": [{}]})
        );
        let as_text = json!({"names": ["South"], "least": 10.000001, "deep": false}).to_string();
        assert_eq!(ask(as_text.into())["beds"][0]["plants"], json!([{"name": "fern"}]));
    }

    fn a_query_of_three_levels_runs_one_statement(db: Database) {
        let server = furnished(Launch::new(db).env("RAMIE_LOG", "ramie_graphql=trace,ramie::statement=trace").start());
        let statements_of = |query: &str| {
            let count = || server.log().lines().filter(|line| line.contains(" graphql: ramie::statement")).count();
            let run = |_| {
                let before = count();
                server.ask(query);
                count() - before
            };
            // A run may open a connection, or on a busy machine start its statement again on another thread.
            (0..4).map(run).min().unwrap()
        };
        let nested = r#"findBeds(plants: {isEmpty: false}) { keeper { name } plants(cost: {less: 20}) { cost pests { name } } }"#;
        assert_eq!(statements_of(&format!("{{ {nested} }}")), 1);
        assert_eq!(statements_of(&format!("{{ one: {nested} two: {nested} }}")), 2);

        server.act("plants(id: {isNull: false})", r#"overwriteCareSheet(value: "Water *{{Name}}*")"#);
        let with_rich_text = |limit| statements_of(&format!("{{ findPlants(limit: {limit}) {{ careSheet {{ html }} }} }}"));
        assert_eq!(with_rich_text(4), with_rich_text(1));
    }
}
