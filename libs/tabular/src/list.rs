//! Several values in one cell.

use csv::ReaderBuilder;

/// Splits at line ends, or else at semicolons, or else at commas. An item that holds the separator is in quotes.
pub fn list_items(text: &str) -> Vec<String> {
    let separator = [b'\n', b';'].into_iter().find(|separator| text.as_bytes().contains(separator)).unwrap_or(b',');
    let owned = |item: &str| Some(item.trim()).filter(|item| !item.is_empty()).map(str::to_owned);
    // A reader costs far more to make than a short list does to split.
    if separator == b'\n' || !text.contains('"') {
        return text.split(char::from(separator)).filter_map(owned).collect();
    }
    let reader =
        ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    reader.into_records().flatten().flat_map(|record| Vec::from_iter(record.iter().filter_map(owned))).collect()
}
