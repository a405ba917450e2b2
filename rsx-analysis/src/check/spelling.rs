//! "Did you mean": the known name that a misspelt one is closest to.

// Of names that are one slip away, the likeliest slip wins.
const SWAP: usize = 8;
const GAP: usize = 9;
const WRONG_LETTER: usize = 10;

/// The first of the closest `known` names, if any is close. ASCII case does not count.
pub fn closest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let slips = match name.len() {
        0..=1 => return None,
        2..=6 => 1,
        _ => 2,
    };
    known
        .into_iter()
        .filter(|known| known.len().abs_diff(name.len()) <= slips)
        .map(|known| (distance(name.as_bytes(), known.as_bytes()), known))
        .filter(|(distance, _)| *distance <= slips * WRONG_LETTER)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, known)| known)
}

/// One mistake in typing, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Slip {
    Swap,
    /// A letter is doubled, or a double letter is single.
    Doubling,
    Omission,
    Addition,
    WrongLetter,
}

/// The one slip that turns `known` into `name`. ASCII case does not count.
pub(super) fn slip(name: &str, known: &str) -> Option<Slip> {
    if name.len().abs_diff(known.len()) > 1 {
        return None;
    }
    fn runs(text: &str) -> impl Iterator<Item = u8> {
        text.as_bytes().chunk_by(u8::eq_ignore_ascii_case).map(|run| run[0].to_ascii_lowercase())
    }
    match distance(name.as_bytes(), known.as_bytes()) {
        SWAP => Some(Slip::Swap),
        GAP if runs(name).eq(runs(known)) => Some(Slip::Doubling),
        GAP if name.len() < known.len() => Some(Slip::Omission),
        GAP => Some(Slip::Addition),
        WRONG_LETTER => Some(Slip::WrongLetter),
        _ => None,
    }
}

/// The cost of the cheapest edits that turn `from` into `to`.
fn distance(from: &[u8], to: &[u8]) -> usize {
    let same = |i: usize, j: usize| from[i - 1].eq_ignore_ascii_case(&to[j - 1]);
    let width = to.len() + 1;
    let mut costs = vec![0; (from.len() + 1) * width];
    for i in 0..=from.len() {
        for j in 0..=to.len() {
            let at = i * width + j;
            costs[at] = if i == 0 || j == 0 {
                (i + j) * GAP
            } else if same(i, j) {
                costs[at - width - 1]
            } else {
                let gap = costs[at - 1].min(costs[at - width]) + GAP;
                gap.min(costs[at - width - 1] + WRONG_LETTER)
            };
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                costs[at] = costs[at].min(costs[at - 2 * width - 2] + SWAP);
            }
        }
    }
    costs[costs.len() - 1]
}
