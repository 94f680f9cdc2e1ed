//! Required, unique, default and read-only fields.

use crate::support::*;

const DUPLICATE: &str = "entity.error/schema-field-unique-failed";
const READ_ONLY: &str = "entity.error/entity-update-read-only-fields-invalid";

fn turn_on(field: &str, rule: &str) -> Value {
    set_field_meta(PLANT, field, rule, json!(true))
}

fn turn_off(field: &str, rule: &str) -> Value {
    alter("schema.field/delete-meta", json!({"holder-type": PLANT, "name": field, "key": rule}))
}

#[track_caller]
fn assert_names_one_of(failure: &Failure, offenders: &[&str]) {
    let told = format!("{} {}", failure.message, failure.data);
    assert!(offenders.iter().any(|word| told.contains(word) || told.contains(&id(word))), "no offender in: {told}");
}

on_both_databases!(
    fn a_required_field_is_never_empty(db: Database) {
        let server = yard::planted(db);
        for field in ["Yard/Height", "Yard/Bed"] {
            assert_names_one_of(&server.fail(turn_on(field, "fibery/required?")).mentions(field), &["Moss"]);
        }
        server
            .fail(add_field(PLANT, "Yard/Depth", "fibery/int", json!({"fibery/required?": true})))
            .mentions("Yard/Depth");

        server.run(delete(PLANT, "Moss"));
        server.run(turn_on("Yard/Height", "fibery/required?"));
        server.fail(add(PLANT, "Sage", json!({}))).mentions("Yard/Height");
        server.fail(add(PLANT, "Sage", json!({"Yard/Height": null}))).mentions("Yard/Height");
        server.fail(update(PLANT, "Basil", json!({"Yard/Height": null}))).mentions("Yard/Height");
        server.run(update(PLANT, "Basil", json!({"Yard/Notes": "Untouched fields are not missed"})));

        server.run(turn_off("Yard/Height", "fibery/required?"));
        server.run(add(PLANT, "Sage", json!({})));
    }

    fn a_required_link_cannot_be_taken_away_from_the_other_end(db: Database) {
        let server = yard::planted(db);
        server.run(batch(vec![delete(PLANT, "Moss"), turn_on("Yard/Bed", "fibery/required?")]));
        let before = server.everything();
        server.fail(delete(BED, "North")).mentions("Yard/Bed");
        server.fail(collection("remove", BED, "North", "Yard/Plants", &["Basil"])).mentions("Yard/Bed");
        server.fail(collection("set", BED, "North", "Yard/Plants", &["Basil"])).mentions("Yard/Bed");
        assert_eq!(server.everything(), before);

        server.run(collection("add", BED, "South", "Yard/Plants", &["Basil", "Chive"]));
        server.run(delete(BED, "North"));
    }

    fn a_required_end_of_a_one_to_one_cannot_lose_its_partner_to_another(db: Database) {
        let server = yard::planted(db);
        server.run(delete(KEEPER, "Bo"));
        server.run(set_field_meta(KEEPER, "Yard/Bed", "fibery/required?", json!(true)));
        server.fail(add(KEEPER, "Cy", json!({"Yard/Bed": link("North")}))).mentions("Yard/Bed");
        server.fail(update(BED, "North", json!({"Yard/Keeper": null}))).mentions("Yard/Bed");
        server.run(update(BED, "South", json!({"Yard/Keeper": link("Ada")})));
        assert_eq!(server.linked(KEEPER, "Ada", "Yard/Bed"), "South");
    }

    fn a_unique_field_holds_each_value_once_and_any_number_of_nulls(db: Database) {
        let server = yard::planted(db);
        let failure = server.fail(turn_on("Yard/Height", "fibery/unique?")).mentions("Yard/Height");
        assert_names_one_of(&failure, &["30", "Basil", "Chive"]);

        for (field, same_as_basil) in
            [("Yard/Name", json!("Basil")), ("Yard/Sown", json!("2024-03-01")), ("Yard/Cost", json!("2.50"))]
        {
            server.run(turn_on(field, "fibery/unique?"));
            server.fail(add(PLANT, "Sage", json!({field: same_as_basil}))).named(DUPLICATE).mentions(field);
            server.fail(update(PLANT, "Moss", json!({field: same_as_basil}))).named(DUPLICATE).mentions(field);
            server.run(update(PLANT, "Basil", json!({field: same_as_basil})));
        }
        server.run(add(PLANT, "BASIL", json!({})));

        server.run(turn_off("Yard/Name", "fibery/unique?"));
        server.run(create(PLANT, json!({"Yard/Name": "Basil"})));
    }

    fn uniqueness_can_ignore_case_in_all_of_unicode(db: Database) {
        let server = yard::bare(db);
        server.run(batch(vec![add(PLANT, "Щавель", json!({})), add(PLANT, "щавель", json!({}))]));
        let ignore_case = batch(vec![
            turn_on("Yard/Name", "fibery/unique?"),
            turn_on("Yard/Name", "fibery/case-insensitive-text-unique?"),
        ]);
        assert_names_one_of(&server.fail(ignore_case.clone()), &["Щавель", "щавель"]);

        server.run(delete(PLANT, "щавель"));
        server.run(ignore_case);
        server.fail(add(PLANT, "ЩАВЕЛЬ", json!({}))).named(DUPLICATE);
        server.run(update(PLANT, "Щавель", json!({"Yard/Name": "ЩАВЕЛЬ"})));
    }

    fn a_default_fills_existing_entities_and_new_ones_that_leave_it_out(db: Database) {
        let server = yard::planted(db);
        for (field, kind, default, value) in [
            ("Yard/Depth", "fibery/int", json!(2), json!(2)),
            ("Yard/Weight", "fibery/decimal", json!("0.50"), json!("0.5")),
            ("Yard/Label", "fibery/text", json!("it's \"new\""), json!("it's \"new\"")),
            ("Yard/Hardy", "fibery/bool", json!(false), json!(false)),
            ("Yard/Nursery", BED, link("Spare"), link("Spare")),
            ("Yard/Buyer", "fibery/user", json!({"fibery/id": "$my-id"}), link(&server.my_id())),
        ] {
            server.run(add_field(PLANT, field, kind, json!({"fibery/default-value": default})));
            assert_eq!(server.run(update(PLANT, "Moss", json!({})))[field], value);
            assert_eq!(server.run(create(PLANT, json!({})))[field], value);
            assert_eq!(server.run(create(PLANT, json!({field: null})))[field], Value::Null);
        }
    }

    fn a_field_is_filled_and_deleted_in_a_type_larger_than_the_databases_buffers(db: Database) {
        let server = yard::bare(db);
        server.run(batch(vec![create(PLANT, json!({"Yard/Name": "Sage ".repeat(700)})); 5_000]));
        server.run(add_field(PLANT, "Yard/Depth", "fibery/int", json!({"fibery/default-value": 2})));
        let total = server.run(select(PLANT, json!({"depth": ["q/sum", ["Yard/Depth"]]}), json!({})));
        assert_eq!(total, json!([{"depth": 10_000}]));

        let doomed = json!({"holder-type": PLANT, "name": "Yard/Depth", "delete-values?": true});
        server.run(alter("schema.field/delete", doomed));
        assert_eq!(server.count(PLANT), 5_000);
    }

    fn now_as_a_default_is_the_time_of_the_write(db: Database) {
        let server = yard::bare(db);
        server.run(set_field_meta(PLANT, "Yard/Watered", "fibery/default-value", json!("$now")));
        server.run(set_field_meta(PLANT, "Yard/Sown", "fibery/default-value", json!("$now")));
        let sage = server.run(add(PLANT, "Sage", json!({})));
        assert_eq!(sage["Yard/Watered"], sage["fibery/creation-date"]);
        assert_eq!(sage["Yard/Sown"], sage["fibery/creation-date"].as_str().unwrap()[..10]);
    }

    fn a_new_field_may_be_required_if_its_default_satisfies_its_rules(db: Database) {
        let server = yard::planted(db);
        let meta = json!({"fibery/required?": true, "fibery/default-value": 1});
        server.run(add_field(PLANT, "Yard/Count", "fibery/int", meta.clone()));
        assert_eq!(server.column(PLANT, json!(["Yard/Count"]), json!({})), json!([1, 1, 1, 1]));
        let unique = with(meta, json!({"fibery/unique?": true}));
        server.fail(add_field(PLANT, "Yard/Code", "fibery/int", unique)).mentions("Yard/Code");
        let dangling = json!({"fibery/default-value": link("Nowhere")});
        server.fail(add_field(PLANT, "Yard/Nursery", BED, dangling)).mentions(&id("Nowhere"));
    }

    fn a_default_never_fills_in_what_the_other_rules_forbid(db: Database) {
        let server = yard::planted(db);
        server.run(turn_on("Yard/Watered", "fibery/unique?"));
        server.run(set_field_meta(PLANT, "Yard/Watered", "fibery/default-value", json!("2020-01-01")));
        server.fail(turn_on("Yard/Watered", "fibery/required?")).named(DUPLICATE);

        // Each of these targets has room for one holder, so it can't be the default of all.
        for (holder, field, target) in [
            (BED, "Yard/Keeper", link("Bo")),
            (KEEPER, "Yard/Bed", link("Spare")),
            (BED, "Yard/Plants", links(&["Moss"])),
        ] {
            server.fail(set_field_meta(holder, field, "fibery/default-value", target)).mentions(field);
        }
    }

    fn holders_can_swap_items_that_require_a_holder(db: Database) {
        let server = yard::planted(db);
        server.run(batch(vec![delete(PLANT, "Moss"), turn_on("Yard/Bed", "fibery/required?")]));
        let swapped = json!({id("North"): [id("fern")], id("South"): [id("Basil"), id("Chive")]});
        let args = json!({"type": BED, "field": "Yard/Plants", "entity": swapped});
        server.run(command("fibery.entity/set-collection-items", args));
        assert_eq!(server.linked(BED, "North", "Yard/Plants"), json!(["fern"]));
    }

    fn a_read_only_field_is_written_on_create_alone(db: Database) {
        let server = yard::bare(db);
        server.run(turn_on("Yard/Cost", "fibery/readonly?"));
        server.run(add(PLANT, "Sage", json!({"Yard/Cost": "3"})));
        server.fail(update(PLANT, "Sage", json!({"Yard/Cost": "4"}))).named(READ_ONLY).mentions("Yard/Cost");
        server.fail(update(PLANT, "Sage", json!({"fibery/public-id": "7"}))).named(READ_ONLY);
        server.fail(update(PLANT, "Sage", json!({"fibery/creation-date": "2020-01-01"}))).named(READ_ONLY);
        let updated = server.run(update(PLANT, "Sage", json!({"Yard/Cost": 3.0, "Yard/Height": 20})));
        assert_eq!((&updated["Yard/Cost"], &updated["Yard/Height"]), (&json!("3"), &json!(20)));
    }
);
