//! Reads a place: an object or its JSON text, two decimal degrees, or degrees with minutes and seconds.

use bigdecimal::ToPrimitive;
use ramie_domain::value as ours;
use serde_json::{Value, json};

use crate::scalar;

pub(super) fn read(value: &Value) -> Option<ours::Value> {
    let parsed = value.as_str().and_then(|text| serde_json::from_str(text).ok()).filter(Value::is_object);
    let place = match parsed.unwrap_or_else(|| value.clone()) {
        Value::Object(mut place) => {
            for key in ["latitude", "longitude"] {
                let degrees = scalar::number(place.get(key)?)?.to_f64()?;
                place.insert(key.to_owned(), degrees.into());
            }
            place.into()
        }
        other => {
            let (latitude, longitude) = coordinates(other.as_str()?.trim())?;
            json!({"latitude": latitude, "longitude": longitude})
        }
    };
    ours::Kind::Location.read(&place).ok()
}

fn coordinates(text: &str) -> Option<(f64, f64)> {
    let Some(end) = text.find(['N', 'S']) else {
        let (latitude, longitude) = text.split_once([',', ';']).or_else(|| text.split_once(' '))?;
        let plain = |text: &str| text.trim().parse().ok().or_else(|| degrees(text).filter(|_| text.contains('°')));
        return Some((plain(latitude)?, plain(longitude)?));
    };
    // The letters stand after their numbers, or else before them.
    let (latitude, longitude) = text.split_at(if end == 0 { text.find(['E', 'W'])? } else { end + 1 });
    let signed = |text: &str, letters: [char; 2]| {
        let number = degrees(&text.replacen(letters, "", 1)).filter(|it| *it >= 0.0 && text.contains(letters))?;
        Some(if text.contains(letters[1]) { -number } else { number })
    };
    Some((signed(latitude, ['N', 'S'])?, signed(longitude, ['E', 'W'])?))
}

fn degrees(text: &str) -> Option<f64> {
    let parts = text.split(|c: char| c.is_whitespace() || "°º'′\"″,".contains(c)).filter(|part| !part.is_empty());
    let parts: Vec<f64> = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (whole, smaller) = parts.split_first()?;
    if smaller.len() > 2 || !smaller.iter().all(|part| (0.0..60.0).contains(part)) {
        return None;
    }
    let fraction = smaller.iter().rev().fold(0.0, |sum, part| (sum + part) / 60.0);
    // Nine places are less than a millimetre, and leave out a division's noise.
    Some(if smaller.is_empty() { *whole } else { (((whole.abs() + fraction) * 1e9).round() / 1e9).copysign(*whole) })
}
