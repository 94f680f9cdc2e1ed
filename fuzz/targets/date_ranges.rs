//! The grammar of a date filter, such as `last 3 weeks`. The input's length picks the day on which it is read.
#![no_main]

use std::sync::LazyLock;

use chrono::{Days, NaiveDate};
use libfuzzer_sys::fuzz_target;
use ramie_connectors::fuzzing::resolve_filter;
use ramie_connectors::protocol::{Config, Object};

static CONFIG: LazyLock<Config> = LazyLock::new(|| {
    serde_json::from_str(r#"{"types": [{"id": "t"}], "filters": [{"id": "when", "type": "date"}]}"#).unwrap()
});

fuzz_target!(|text: &str| {
    let today = NaiveDate::from_ymd_opt(2028, 2, 15).unwrap() + Days::new(text.len() as u64);
    resolve_filter(&CONFIG, &Object::from_iter([("when".to_owned(), text.into())]), today);
});
