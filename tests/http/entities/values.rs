//! What each value type takes in and gives out.

use crate::support::*;

const JAR: &str = "Shelf/Jar";
const FIELD: &str = "Shelf/Value";

/// A JSON number as written, which a Rust float would round.
fn number(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// A type with one field of one value type, to put values through.
struct Shelf(Server);

impl Shelf {
    fn new(db: Database, kind: &str) -> Self {
        let server = Server::start(db);
        server.run(schema_batch(vec![new_type(JAR, &[(FIELD, kind)])]));
        Self(server)
    }

    fn change_to(&self, kind: &str) {
        self.0.run(batch(vec![drop_field(JAR, FIELD), add_field(JAR, FIELD, kind, json!({}))]));
    }

    /// `given` is written as `kept`, by create and by update, and a query gives the same.
    #[track_caller]
    fn turns(&self, given: Value, kept: Value) {
        let created = self.0.run(create(JAR, json!({FIELD: given})));
        assert_eq!(created[FIELD], kept, "created from {given}");
        let jar = created["fibery/id"].as_str().unwrap();
        assert_eq!(self.0.read(JAR, jar, &[FIELD]), kept, "read after {given}");
        assert_eq!(self.0.run(update(JAR, jar, json!({FIELD: null})))[FIELD], Value::Null);
        assert_eq!(self.0.run(update(JAR, jar, json!({FIELD: given})))[FIELD], kept, "updated to {given}");
        assert_eq!(self.0.effects(update(JAR, jar, json!({FIELD: kept}))), [] as [Value; 0], "{kept} is no change");
    }

    #[track_caller]
    fn keeps(&self, values: Value) {
        for value in items(&values) {
            self.turns(value.clone(), value.clone());
        }
    }

    #[track_caller]
    fn refuses(&self, values: Value) {
        for value in items(&values) {
            self.0.fail(create(JAR, json!({FIELD: value}))).mentions(FIELD);
        }
    }
}

on_both_databases!(
    fn text_of_every_kind_is_kept_as_written(db: Database) {
        let shelf = Shelf::new(db, "fibery/text");
        for kind in ["text", "email", "url", "emoji", "color", "rich-text"] {
            shelf.change_to(&format!("fibery/{kind}"));
            shelf.keeps(json!([
                "",
                " 007 ",
                "$now",
                "null",
                "a\"b'c\\d\n\t\u{1}\u{7f}\u{2028}",
                "e\u{301} é 👩‍🌾 \u{10ffff}"
            ]));
            shelf.refuses(json!(["a\u{0}b", 7, true, ["a"], {"a": "b"}]));
        }
    }

    fn backspaces_are_text_like_any_other_in_every_shape_of_result(db: Database) {
        let server = yard::planted(db);
        let notes = json!(["\u{8}", "\u{8}n", "\u{8}c,\u{8}o", "\u{8}e\u{8}\u{8}é\"", "\\b", "", null]);
        let plant = |notes| create(PLANT, json!({"Yard/Notes": notes, "Yard/Bed": link("Spare")}));
        server.run(batch(items(&notes).iter().map(plant).collect()));

        let in_spare = json!(["=", ["Yard/Bed", "Yard/Name"], "Spare"]);
        let (plain, grouped) =
            (json!({"\u{8}o": ["Yard/Notes"]}), json!({"\u{8}o": ["Yard/Notes"], "n": ["q/count", ["fibery/id"]]}));
        for (selected, limit) in [(&plain, json!(50)), (&plain, json!("q/no-limit")), (&grouped, json!(50))] {
            let rows = server.run(select(PLANT, selected.clone(), json!({"q/where": in_spare, "q/limit": limit})));
            assert_eq!(pluck(&rows, "\u{8}o"), notes, "{selected}");
        }
        assert_eq!(server.read(BED, "Spare", &["Yard/Plants", "Yard/Notes"]), notes);
    }

    fn whole_numbers_have_64_bits(db: Database) {
        let shelf = Shelf::new(db, "fibery/int");
        for kind in ["fibery/int", "fibery/rank"] {
            shelf.change_to(kind);
            shelf.keeps(json!([0, -1, i64::MAX, i64::MIN]));
            for given in [json!("42"), number("42.0"), number("4.2e1")] {
                shelf.turns(given, json!(42));
            }
            shelf.turns(number("9007199254740993.0"), json!(9007199254740993_i64));
            shelf.refuses(json!([
                1.5,
                "1.5",
                "many",
                "",
                true,
                [1],
                number("9223372036854775808"),
                number("1e999999999")
            ]));
        }
    }

    fn decimals_are_exact_to_28_digits(db: Database) {
        let shelf = Shelf::new(db, "fibery/decimal");
        shelf.keeps(json!(["0", "-0.5", "100", "9999999999999999999999999999", "0.0000000000000000000000000001"]));
        for (given, kept) in [
            (json!("2.500"), "2.5"),
            (json!("-0.0"), "0"),
            (json!(7), "7"),
            (number("1e3"), "1000"),
            (number("1.5E-7"), "0.00000015"),
            (number("1234567890.123456789012345678"), "1234567890.123456789012345678"),
        ] {
            shelf.turns(given, json!(kept));
        }
        shelf.refuses(json!(["NaN", "Infinity", "1,5", "", true, number("1e40"), number("1e999999999")]));
    }

    fn a_bool_is_true_or_false(db: Database) {
        let shelf = Shelf::new(db, "fibery/bool");
        shelf.keeps(json!([true, false]));
        shelf.refuses(json!([2, "maybe", []]));
    }

    fn a_date_is_a_day_in_utc(db: Database) {
        let shelf = Shelf::new(db, "fibery/date");
        shelf.keeps(json!(["2024-02-29", "1969-12-31", "0001-01-01", "9999-12-31"]));
        shelf.turns(json!("2024-02-29T23:30:00-02:00"), json!("2024-03-01"));
        shelf.turns(json!("2024-02-29T00:00:00.000Z"), json!("2024-02-29"));
        shelf.refuses(json!(["2023-02-29", "2024-13-01", "29.02.2024", "+12345-01-01", "", 20240229]));
    }

    fn a_date_time_is_a_millisecond_in_utc(db: Database) {
        let shelf = Shelf::new(db, "fibery/date-time");
        shelf.keeps(json!(["1969-12-31T23:59:59.999Z", "0001-01-01T00:00:00.000Z", "9999-12-31T23:59:59.999Z"]));
        for (given, kept) in [
            ("2024-03-01T01:15:00+05:30", "2024-02-29T19:45:00.000Z"),
            ("2024-03-01T01:15:00+0530", "2024-02-29T19:45:00.000Z"),
            ("2024-03-01T01:15:00.1234Z", "2024-03-01T01:15:00.123Z"),
            ("2024-03-01T01:15:00.5", "2024-03-01T01:15:00.500Z"),
            ("2024-03-01T01:15Z", "2024-03-01T01:15:00.000Z"),
            ("2024-03-01", "2024-03-01T00:00:00.000Z"),
        ] {
            shelf.turns(json!(given), json!(kept));
        }
        shelf.refuses(json!(["2024-03-01T25:00:00Z", "9999-12-31T23:00:00-05:00", "noon", "", true]));
    }

    fn a_range_does_not_end_before_it_starts(db: Database) {
        let range = |start, end| json!({"start": start, "end": end});
        let shelf = Shelf::new(db, "fibery/date-range");
        shelf.keeps(json!([range("2024-01-01", "2024-12-31"), range("2024-01-01", "2024-01-01")]));
        shelf.turns(range("2024-01-01T23:00:00-03:00", "2024-01-05"), range("2024-01-02", "2024-01-05"));
        shelf.refuses(json!([range("2024-01-02", "2024-01-01"), range("soon", "2024-01-01"), "2024-01-01", []]));

        shelf.change_to("fibery/date-time-range");
        shelf.turns(
            range("2024-01-01T12:00:00+09:00", "2024-01-01T04:00:00Z"),
            range("2024-01-01T03:00:00.000Z", "2024-01-01T04:00:00.000Z"),
        );
        shelf.refuses(json!([range("2024-01-01T04:00:00Z", "2024-01-01T12:00:00+09:00")]));
    }

    fn a_location_is_a_place_on_earth(db: Database) {
        let shelf = Shelf::new(db, "fibery/location");
        shelf.keeps(json!([
            {"latitude": 64.1466, "longitude": -21.9426},
            {"latitude": -33.5, "longitude": 151.25, "fullAddress": "1 Fern Row", "addressParts": {"city": "Ōtaki"}},
        ]));
        shelf.refuses(
            json!([{"latitude": 1}, {"latitude": 91, "longitude": 0}, {"latitude": "north", "longitude": 0}, "home"]),
        );
    }

    fn a_uuid_comes_out_in_lower_case(db: Database) {
        let shelf = Shelf::new(db, "fibery/uuid");
        shelf.turns(json!(id("a jar").to_uppercase()), json!(id("a jar")));
        shelf.refuses(json!(["abc", "", 1]));
    }

    fn a_json_value_is_anything(db: Database) {
        let shelf = Shelf::new(db, "fibery/json-value");
        shelf.keeps(json!([
            {"b": [1, null, {"": "ü\""}], "a": {}}, [], "text", "[1]", "", 0, 1.5, true, false,
            number("123456789012345678901234567890"), {"fibery/id": "no link"},
        ]));
    }

    fn a_to_one_field_takes_an_object_with_an_id(db: Database) {
        let shelf = Shelf::new(db, JAR);
        shelf.0.run(add(JAR, "Lid", json!({})));
        let points_to = |given: Value| shelf.0.run(create(JAR, json!({FIELD: given})))[FIELD].take();
        assert_eq!(points_to(json!({"fibery/id": id("Lid").to_uppercase()})), link("Lid"));
        shelf.refuses(json!([{"fibery/id": "Lid"}, 1, links(&["Lid"])]));
    }
);
