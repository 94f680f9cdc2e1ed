//! Finds the name that a user probably meant.

/// Comparing two names takes the product of their lengths.
const LONGEST_COMPARED: usize = 128;

/// The known name nearest to `given`: the same but for its case or its prefix, or a few typing slips away.
pub(crate) fn nearest<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if given.len() > LONGEST_COMPARED {
        return None;
    }
    let given = given.to_lowercase();
    let slips_allowed = (without_prefix(&given).chars().count() / 3).clamp(1, 4);
    let slips = |name: &str| {
        let name = name.to_lowercase();
        let whole = strsim::osa_distance(&given, &name);
        let last_part = strsim::osa_distance(without_prefix(&given), without_prefix(&name));
        (whole.min(last_part), whole)
    };
    known
        .into_iter()
        .filter(|name| name.len() <= 2 * LONGEST_COMPARED)
        .map(|name| (slips(name), name))
        .filter(|((fewest, _), _)| *fewest <= slips_allowed)
        .min_by_key(|(slips, _)| *slips)
        .map(|(_, name)| name)
}

fn without_prefix(name: &str) -> &str {
    name.split_once('/').map_or(name, |(_, rest)| rest)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn suggests_only_what_is_near() {
        let known = ["Lab/Weight", "Lab/Height", "fibery/id"];
        assert_eq!(nearest("Lab/Wieght", known), Some("Lab/Weight"));
        assert_eq!(nearest("height", known), Some("Lab/Height"));
        assert_eq!(nearest("Lab/Colour", known), None);
    }
}
