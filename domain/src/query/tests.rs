use chrono::DateTime;
use serde_json::json;

use super::builder::{Query, field};
use super::{Bound, Params, plan, shape};
use crate::fixture::{BOOK, id, library};
use crate::value::{Kind, Value};
use crate::{Json, Result, code};

fn bound(clauses: Json, given: Json) -> Result<Vec<Bound>> {
    let mut query = json!({"q/from": BOOK, "q/select": ["Library/Name"], "q/limit": 1});
    query.as_object_mut().unwrap().extend(clauses.as_object().unwrap().clone());
    let params = Params { given: given.as_object().unwrap(), now: DateTime::UNIX_EPOCH, my_id: id("me") };
    plan(&library(), &query, &params)?.bind(&params)
}

#[test]
fn a_value_is_read_as_the_kind_that_it_is_compared_with() {
    let filter = json!({"q/where": ["q/and", ["=", ["Library/Copies"], "$n"], ["=", ["fibery/id"], "$my-id"]]});
    let expected = [Bound::One(Kind::Int, Value::Int(7)), Bound::One(Kind::Uuid, Value::Uuid(id("me")))];
    assert_eq!(bound(filter, json!({"$n": "7"})).unwrap(), expected);
}

#[test]
fn a_faulty_query_is_refused_with_the_place_of_its_fault() {
    for (clauses, place) in [
        (json!({"q/select": ["Library/Name", "Library/Nmae"]}), "q/select"),
        (json!({"q/where": ["=", ["Library/Copies"], "$missing"]}), "q/where"),
        (json!({"q/order-by": [[["Library/Pages", "Library/Name"], "q/asc"]]}), "q/order-by"),
        (json!({"q/limit": -1}), "q/limit"),
        (json!({"q/wehre": []}), "q/wehre"),
    ] {
        let error = bound(clauses.clone(), json!({})).unwrap_err();
        assert!(error.path().is_some_and(|path| path.contains(place)), "{clauses}: {error:?}");
    }
    assert_eq!(bound(json!({"q/limit": null}), json!({})).unwrap_err().code(), code::QUERY_LIMIT_NOT_FOUND);
}

#[test]
fn queries_share_a_shape_unless_a_value_could_change_the_plan() {
    let shape_for = |value: Json| shape(&Query::of(BOOK).filter(field("Library/Code").is(value)).into_args());
    assert_eq!(shape_for(json!("A-1")), shape_for(json!("B-2")));
    assert_ne!(shape_for(json!("A-1")), shape_for(json!(null)));
}
