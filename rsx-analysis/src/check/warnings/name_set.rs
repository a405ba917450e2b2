//! A set of HTML's names, which is asked about every tag and attribute.

/// Names, without their ASCII case. They are kept in short lists by their length and their letters at both ends.
pub(super) struct NameSet(Vec<Vec<&'static str>>);

const LISTS: usize = 512;

impl NameSet {
    pub(super) fn new(names: impl Iterator<Item = &'static str>) -> Self {
        let mut set = Self(vec![Vec::new(); LISTS]);
        for name in names {
            if !set.contains(name) {
                set.0[list_of(name)].push(name);
            }
        }
        set
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.0[list_of(name)].iter().any(|known| known.eq_ignore_ascii_case(name))
    }
}

fn list_of(name: &str) -> usize {
    let letter = |byte: Option<&u8>| usize::from(byte.map_or(0, u8::to_ascii_lowercase));
    (letter(name.as_bytes().first()) * 31 + letter(name.as_bytes().last()) * 7 + name.len() * 97) % LISTS
}
