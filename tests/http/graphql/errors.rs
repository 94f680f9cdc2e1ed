//! Requests that are not valid, or past a limit.

use crate::support::*;

#[test]
fn a_request_that_is_not_valid_is_told_why_and_not_run() {
    let server = yard::planted(Database::Sqlite);
    for (query, variables, reason) in [
        ("{ findPlants { name ", json!({}), "syntax"),
        ("", json!({}), "syntax"),
        ("{ findPlants { nam } }", json!({}), "Did you mean \"name\""),
        ("{ findPlants }", json!({}), "subfields"),
        ("{ findPlants(height: {is: \"tall\"}) { id } }", json!({}), "Int"),
        ("{ findPlants { ...Gone } }", json!({}), "Gone"),
        ("{ findPlants { ...A } } fragment A on YardPlant { parent { ...A } }", json!({}), "within itself"),
        ("{ findPlants { bed { x: id } bed { x: name } } }", json!({}), "conflict"),
        ("query A { me { id } } query B { me { id } }", json!({}), "operationName"),
        ("subscription { findPlants { id } }", json!({}), "subscription"),
        ("query($n: Int!) { findPlants(limit: $n) { id } }", json!({}), "$n"),
        ("query($n: Int) { findPlants(limit: $n) { id } }", json!({"n": "5"}), "Int"),
        ("query($n: [Gone] = [1]) { findPlants(limit: $n) { id } }", json!({}), "Gone"),
        ("mutation { plants(name: \"Moss\") { delete { message } } }", json!({}), "Expected an object"),
        (
            "mutation($data: [YardPestInput]) { pests { createBatch(data: $data) { message } } }",
            json!({"data": [{"name": "Vole"}, {"id": id("Vole")}]}),
            "data[1]: \"id\"",
        ),
        (
            "mutation { pests { executeAsBackgroundJob { actions { executeAsBackgroundJob { jobId } } } } }",
            json!({}),
            "background",
        ),
    ] {
        let response = server.graphql("Yard", query, variables);
        error_of(&response).named("graphql.error/invalid").mentions(reason);
        assert_eq!(response.get("data"), None, "{query}");
    }
    let misplaced = server.graphql("Yard", "{\n  findPlants { nam } }", Value::Null);
    assert_eq!(misplaced["errors"][0]["locations"], json!([{"line": 2, "column": 16}]));
    for body in [json!([]), json!({}), json!({"query": 1}), json!({"query": "{ me { id } }", "variables": []})] {
        server.post("/api/graphql/space/Yard", &body).error(400);
    }
}

on_both_databases! {
    fn a_root_field_that_fails_leaves_the_others_alone(db: Database) {
        let server = yard::planted(db);
        let query = "query($of: YardPestFilter, $n: Int) { bad: findPlants(pests: {contains: [$of]}, limit: $n) { id } good: findBeds(limit: 1) { name } }";
        for (variables, reason) in [
            (json!({"n": -1}), "limit: Expected a whole number"),
            (json!({"of": {"harn": {"is": 1}}}), "\"harn\""),
            (json!({"of": {"harm": {"equals": 1}}}), "harm: \"equals\""),
            (json!({"of": {"harm": {"is": "much"}}}), "whole number"),
            (json!({"of": {"name": {"contains": ["a"]}}}), "an array"),
            (json!({"of": {"id": {"is": "7"}}}), "UUID"),
            (json!({"of": {"name": {"is": "\u{0}"}}}), "U+0000"),
        ] {
            let response = server.graphql("Yard", query, variables);
            error_of(&response).mentions(reason);
            assert_eq!(response["errors"][0]["path"], json!(["bad"]));
            assert_eq!(response["data"], json!({"bad": null, "good": [{"name": "North"}]}));
        }
    }

    fn relations_nest_ten_deep(db: Database) {
        let server = yard::planted(db);
        let nested = |open: &str, core: &str, close: &str, levels| format!("{}{core}{}", open.repeat(levels), close.repeat(levels));
        let selecting = |levels| format!("{{ findPlants {{ {} }} }}", nested("cuttings { ", "id", " }", levels));
        let filtering = |levels| format!("{{ findPlants({}) {{ id }} }}", nested("cuttings: {contains: {", "", "}}", levels));
        for query in [&selecting as &dyn Fn(usize) -> String, &filtering] {
            server.ask(&query(10));
            server.ask_in_vain(&query(11)).named("request.error/limit-exceeded").states_limit(10);
        }
    }
}

#[test]
fn what_is_past_a_limit_is_refused_with_that_limit() {
    let server = super::garden(Database::Sqlite);
    server.ask_in_vain("{ __schema { types { a: name b: name } } }").mentions("two aliases");
    let doubling: String = (0..40).map(|n| format!("fragment F{n} on Query {{ ...F{0} ...F{0} }} ", n + 1)).collect();
    let chain: String = (0..60).map(|n| format!("fragment F{n} on Query {{ ...F{} }} ", n + 1)).collect();
    let aliases: String = (0..500).map(|n| format!("a{n}: __type(name: \"Query\") {{ name }} ")).collect();
    let jobs: String = (0..11).map(|n| format!("a{n}: executeAsBackgroundJob {{ jobId }} ")).collect();
    let long_list = format!("fragment F on Query {{ findPlants(height: {{in: [{}]}}) {{ id }} }}", "1 ".repeat(1000));
    let wide_table = format!("{{{{Pests:{}Name}}}} ", "Name,".repeat(600)).repeat(2);
    for (query, limit) in [
        (format!("{{ me {{ id }} }} #{}", " ".repeat(4 << 20)), 4),
        (format!("{{ findPlants(name: {{in: {} }}) {{ id }} }}", "[".repeat(100_000)), 50),
        (format!("{{ me {{ id }} }} {chain}"), 50),
        (format!("{{ ...F0 }} {doubling}"), 20_000),
        (format!("{{ {}: me {{ id }} }}", "a".repeat(1025)), 1024),
        (format!("{{ {aliases} }}"), 500),
        (format!("{{ {} }} {long_list}", "...F ".repeat(5000)), 1_000_000),
        (format!("mutation {{ plants {{ {jobs} }} }}"), 10),
        (format!("mutation {{ plants {{ overwriteCareSheet(value: \"{wide_table}\") {{ message }} }} }}"), 1000),
        ("{ __schema { types { fields { type { fields { type { fields { name } } } } } } } }".to_owned(), 3),
    ] {
        server.ask_in_vain(&query).named("request.error/limit-exceeded").states_limit(limit);
    }

    server.run(batch([PLANT, PEST].iter().flat_map(|name| vec![create(name, json!({})); 320]).collect()));
    let each_with_each = "mutation { plants(id: {isNull: false}) { linkPests(id: {isNull: false}) { message } } }";
    server.ask_in_vain(each_with_each).states_limit(100_000);
}
