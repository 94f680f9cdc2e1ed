//! A connector's manifest, config, schema and one page of data, each on a line.
#![no_main]

use chrono::NaiveDate;
use libfuzzer_sys::{fuzz_mutator, fuzz_target};
use ramie_connectors::fuzzing::{map_replies, resolve_filter};
use ramie_connectors::protocol::{Config, Manifest, Object};
use ramie_fuzz::{WORKSPACE, mutate_json_lines};
use serde_json::from_str;

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate_json_lines(data, size, max_size, seed)
});

fuzz_target!(|replies: &str| {
    let [manifest, config, schema, page] = Vec::from_iter(replies.splitn(4, '\n'))[..] else { return };
    if let Ok(manifest) = from_str::<Manifest>(manifest) {
        drop((manifest.lacks(), manifest.auth_method(None).map(|method| (method.oauth(), method.inputs().count()))));
    }
    let Ok(config) = from_str::<Config>(config) else { return };
    resolve_filter(&config, &Object::new(), NaiveDate::default());
    if let Ok(schema) = from_str(schema) {
        map_replies(&WORKSPACE, &config, &schema, &from_str(page).unwrap_or_default());
    }
});
