//! Changes JSON as a tree. Changes to its bytes would nearly all end at the JSON parser, which is not ours.

use std::sync::LazyLock;

use libfuzzer_sys::fuzzer_mutate;
use rand::prelude::*;
use serde_json::{Value, json};

/// Values at the edges of what can be stored, and the protocols' words.
static SPARES: LazyLock<Vec<Value>> = LazyLock::new(|| serde_json::from_str(include_str!("spares.json")).unwrap());

/// As [`fuzzer_mutate`], for an input with a JSON value on each line.
pub fn mutate_json_lines(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let rng = &mut StdRng::seed_from_u64(seed.into());
    let lines = serde_json::Deserializer::from_slice(&data[..size]).into_iter().collect::<Result<Vec<Value>, _>>();
    let Some(mut lines) = lines.ok().filter(|lines| !lines.is_empty() && rng.random_ratio(9, 10)) else {
        return fuzzer_mutate(data, size, max_size);
    };
    let donor = match rng.random() {
        true => SPARES.choose(rng).unwrap().clone(),
        false => some_part(lines.choose_mut(rng).unwrap(), rng).clone(),
    };
    change(some_part(lines.choose_mut(rng).unwrap(), rng), donor, rng);

    let text = Vec::from_iter(lines.iter().map(Value::to_string)).join("\n");
    if text.len() > max_size {
        return fuzzer_mutate(data, size, max_size);
    }
    data[..text.len()].copy_from_slice(text.as_bytes());
    text.len()
}

fn some_part<'a>(mut value: &'a mut Value, rng: &mut StdRng) -> &'a mut Value {
    loop {
        let parts = value.as_array().map(Vec::len).or(value.as_object().map(|entries| entries.len())).unwrap_or(0);
        if parts == 0 || rng.random_ratio(1, 8) {
            return value;
        }
        let index = rng.random_range(0..parts);
        value = match value {
            Value::Object(entries) => entries.values_mut().nth(index).unwrap(),
            items => &mut items[index],
        };
    }
}

fn change(value: &mut Value, donor: Value, rng: &mut StdRng) {
    match (rng.random_range(0..5), value) {
        (0, Value::Array(items)) => items.insert(rng.random_range(0..=items.len()), donor),
        (1, Value::Array(items)) if !items.is_empty() => drop(items.remove(rng.random_range(0..items.len()))),
        (0 | 1, Value::Object(entries)) if !entries.is_empty() => {
            let key = entries.keys().choose(rng).unwrap().clone();
            let removed = entries.remove(&key).unwrap();
            match donor {
                Value::String(key) => drop(entries.insert(key, removed)),
                Value::Object(more) => entries.extend(more.into_iter().chain([(key, removed)])),
                _ => {}
            }
        }
        (0 | 1, Value::String(text)) => {
            let (mut bytes, room) = (text.clone().into_bytes(), text.len() + 32);
            bytes.resize(room, 0);
            let length = fuzzer_mutate(&mut bytes, text.len(), room);
            *text = String::from_utf8_lossy(&bytes[..length]).into_owned();
        }
        (2, value) if rng.random() => *value = json!([donor, value.take()]),
        (_, value) => *value = donor,
    }
}
