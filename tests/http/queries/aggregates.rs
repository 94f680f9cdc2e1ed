//! Aggregates over collections, over the queried type, and over groups of it.

use crate::support::*;

fn all_five(path: Value) -> Value {
    ["count", "sum", "avg", "min", "max"].iter().map(|&name| (name, json!([format!("q/{name}"), path]))).collect()
}

on_both_databases!(
    fn aggregates_of_a_collection_keep_their_type_and_have_a_value_for_nothing(db: Database) {
        let server = yard::planted(db);
        let beds = server.run(select(BED, all_five(json!(["Yard/Plants", "Yard/Cost"])), json!({})));
        assert_eq!(beds[0], json!({"count": 2, "sum": "11.5", "avg": "5.75", "min": "2.5", "max": "9"}));
        assert_eq!(beds[2], json!({"count": 0, "sum": "0", "avg": null, "min": null, "max": null}));

        server.run(collection("add", PLANT, "Basil", "Yard/Pests", &["Moth"]));
        let plants = server.run(select(PLANT, all_five(json!(["Yard/Pests", "Yard/Harm"])), json!({})));
        assert_eq!(plants[0], json!({"count": 2, "sum": 7, "avg": "3.5", "min": 2, "max": 5}), "nulls do not count");
        assert_eq!(plants[3], json!({"count": 0, "sum": 0, "avg": null, "min": null, "max": null}));
    }

    fn min_and_max_follow_the_order_of_text_and_dates(db: Database) {
        let server = yard::planted(db);
        let extremes = json!({
            "first": ["q/min", ["Yard/Name"]], "last": ["q/max", ["Yard/Name"]],
            "sown": ["q/min", ["Yard/Sown"]], "watered": ["q/max", ["Yard/Watered"]],
        });
        assert_eq!(
            server.run(select(PLANT, extremes, json!({}))),
            json!([{"first": "Basil", "last": "Moss", "sown": "2023-10-15", "watered": "2024-06-02T18:30:00.000Z"}])
        );
    }

    fn an_aggregate_serves_in_the_array_form_and_in_a_filter(db: Database) {
        let server = yard::planted(db);
        let count = json!(["q/count", ["Yard/Pests", "fibery/id"]]);
        let rows =
            server.run(select(PLANT, json!(["Yard/Name", {"pests": count}]), json!({"q/where": [">", count, 0]})));
        assert_eq!(rows, json!([{"Yard/Name": "Basil", "pests": 2}, {"Yard/Name": "fern", "pests": 1}]));
        let mild = json!(["<", ["q/avg", ["Yard/Pests", "Yard/Harm"]], "$harm"]);
        assert_eq!(server.matching(PLANT, mild, json!({"$harm": 3.6})), json!(["Basil"]));
    }

    fn an_aggregate_over_the_queried_type_gives_one_row(db: Database) {
        let server = yard::planted(db);
        let heights = |clauses| server.run(select(PLANT, all_five(json!(["Yard/Height"])), clauses));
        assert_eq!(
            heights(json!({"q/limit": 1})),
            json!([{"count": 3, "sum": 105, "avg": "35", "min": 30, "max": 45}])
        );
        assert_eq!(
            heights(json!({"q/where": ["q/or"]})),
            json!([{"count": 0, "sum": 0, "avg": null, "min": null, "max": null}])
        );
    }

    fn no_link_and_a_link_to_an_unset_text_are_one_group(db: Database) {
        let server = yard::planted(db);
        server.run(update(PLANT, "fern", json!({"Yard/Parent": link("Moss")})));
        let by_notes = json!({"notes": ["Yard/Parent", "Yard/Notes"], "plants": ["q/count", ["fibery/id"]]});
        assert_eq!(server.run(select(PLANT, by_notes, json!({}))), json!([{"notes": null, "plants": 4}]));
    }

    fn beside_plain_values_it_gives_a_row_for_each_group(db: Database) {
        let server = yard::planted(db);
        let cost = json!(["q/sum", ["Yard/Cost"]]);
        let by_bed = json!({"bed": ["Yard/Bed", "Yard/Name"], "plants": ["q/count", ["fibery/id"]], "cost": cost});
        let (north, south, none) = (
            json!({"bed": "North", "plants": 2, "cost": "11.5"}),
            json!({"bed": "South", "plants": 1, "cost": "10"}),
            json!({"bed": null, "plants": 1, "cost": "0"}),
        );
        let groups = |clauses| server.run(select(PLANT, by_bed.clone(), clauses));
        assert_eq!(groups(json!({})), json!([north, south, none]));
        assert_eq!(groups(json!({"q/order-by": [[cost, "q/asc"]], "q/limit": 2})), json!([none, south]));
        assert_eq!(groups(json!({"q/order-by": [[["Yard/Bed", "Yard/Name"], "q/desc"]]})), json!([none, south, north]));
        assert_eq!(groups(json!({"q/where": ["q/or"]})), json!([]));
    }

    fn an_average_is_rounded_half_away_from_zero_at_12_places(db: Database) {
        let server = yard::bare(db);
        for (bed, costs, average) in [
            ("Thirds", ["0", "0", "2"].as_slice(), "0.666666666667"),
            ("Half", &["0.000000000001", "0"], "0.000000000001"),
            ("Minus half", &["-0.000000000005", "0"], "-0.000000000003"),
            ("Under half", &["-0.000000000001", "0", "0"], "0"),
            ("Large", &["100000000000000000000", "0", "0"], "33333333333333333333.333333333333"),
        ] {
            server.run(add(BED, bed, json!({})));
            server.run(batch(
                costs.iter().map(|cost| create(PLANT, json!({"Yard/Cost": cost, "Yard/Bed": link(bed)}))).collect(),
            ));
            let only_it = json!({"q/where": ["=", ["Yard/Name"], bed]});
            assert_eq!(server.column(BED, json!(["q/avg", ["Yard/Plants", "Yard/Cost"]]), only_it), json!([average]));
        }
    }

    fn a_sum_stays_exact_beyond_the_range_of_its_values(db: Database) {
        let server = yard::bare(db);
        let huge = json!({"Yard/Height": i64::MAX, "Yard/Cost": "9999999999999999999999999999"});
        let tiny = json!({"Yard/Cost": "0.0000000000000000000000000001"});
        server.run(batch(vec![create(PLANT, huge.clone()), create(PLANT, huge), create(PLANT, tiny)]));
        let sum = |field| server.column(PLANT, json!(["q/sum", [field]]), json!({}))[0].take();
        assert_eq!(sum("Yard/Height").to_string(), "18446744073709551614");
        assert_eq!(sum("Yard/Cost"), "19999999999999999999999999998.0000000000000000000000000001");
    }

    fn a_select_that_is_one_aggregate_gives_its_value_alone(db: Database) {
        let server = yard::planted(db);
        let asking = |select, more| query(with(json!({"q/from": PLANT, "q/select": select}), more), json!({}));
        let count = |more| asking(json!(["q/count", "fibery/id"]), more);
        assert_eq!(server.run(count(json!({}))), 4);
        assert_eq!(server.run(count(json!({"q/limit": 0, "q/offset": 2}))), 4);
        assert_eq!(server.run(count(json!({"q/where": [">", ["Yard/Height"], 30]}))), 1);
        let of_none = json!({"q/where": ["=", ["fibery/id"], id("nothing")]});
        assert_eq!(server.run(count(of_none.clone())), 0);
        assert_eq!(server.run(asking(json!(["q/max", ["Yard/Sown"]]), of_none)), Value::Null);
        assert_eq!(server.run(asking(json!(["q/sum", ["Yard/Cost"]]), json!({}))), "21.5");
        assert_eq!(server.run(batch(vec![delete(PLANT, "Moss"), count(json!({}))]))[1]["result"], 3);
        server.fail(asking(json!(["q/count", ["Yard/Pests", "fibery/id"]]), json!({}))).mentions("needs a name");

        let guest = server.user("guest", "guest");
        server.grant(&guest, "viewer", json!({"type": PLANT, "entity": id("fern")}));
        assert_eq!(guest.run(count(json!({}))), 1);
    }
);
